//! mjai events. We write the union of the fields that the dialects know, and read any of them, so a
//! field that some dialect leaves out is optional here though our own events always have it.

use serde::de::{IgnoredAny, IntoDeserializer};
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use ts_rs::TS;
use yomi_engine::mahjong::{BySeat, Kind, Limit, Points, Rules, Seat, Seats, Tile, Wind, Yaku};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
#[serde(tag = "type", rename_all = "snake_case")]
#[ts(rename = "MjaiEvent")]
pub enum Event<const N: usize> {
    StartGame(Box<StartGame<N>>),
    StartKyoku(Box<StartKyoku<N>>),
    Tsumo {
        actor: Seat,
        pai: Face,
    },
    Dahai {
        actor: Seat,
        pai: Tile,
        #[serde(default)]
        tsumogiri: bool,
    },
    Chi {
        actor: Seat,
        target: Seat,
        pai: Tile,
        consumed: [Tile; 2],
    },
    Pon {
        actor: Seat,
        target: Seat,
        pai: Tile,
        consumed: [Tile; 2],
    },
    Daiminkan {
        actor: Seat,
        target: Seat,
        pai: Tile,
        consumed: [Tile; 3],
    },
    Ankan {
        actor: Seat,
        consumed: [Tile; 4],
    },
    Kakan {
        actor: Seat,
        pai: Tile,
        consumed: [Tile; 3],
    },
    /// A north set aside, in a game of three.
    #[serde(alias = "nukidora")]
    Kita {
        actor: Seat,
        #[serde(default = "north")]
        pai: Tile,
    },
    Dora {
        dora_marker: Tile,
    },
    Reach {
        actor: Seat,
    },
    ReachAccepted {
        actor: Seat,
        #[serde(default, skip_serializing_if = "Option::is_none")]
        deltas: Option<BySeat<Points, N>>,
        #[serde(default, skip_serializing_if = "Option::is_none")]
        scores: Option<BySeat<Points, N>>,
    },
    Hora(Box<Hora<N>>),
    Ryukyoku(Box<Ryukyoku<N>>),
    EndKyoku,
    EndGame(Box<EndGame<N>>),
}

impl<const N: usize> Event<N> {
    pub(crate) fn as_start_game(&self) -> Option<&StartGame<N>> {
        if let Event::StartGame(start) = self { Some(start) } else { None }
    }

    pub(crate) fn as_start_kyoku(&self) -> Option<&StartKyoku<N>> {
        if let Event::StartKyoku(start) = self { Some(start) } else { None }
    }

    pub(crate) fn as_hora(&self) -> Option<&Hora<N>> {
        if let Event::Hora(hora) = self { Some(hora) } else { None }
    }

    pub(crate) fn as_dora(&self) -> Option<Tile> {
        if let Event::Dora { dora_marker } = self { Some(*dora_marker) } else { None }
    }

    pub(crate) fn as_end_game(&self) -> Option<&EndGame<N>> {
        if let Event::EndGame(end) = self { Some(end) } else { None }
    }

    /// The scores that a record states between two hands, or after the last.
    pub(crate) fn scores_between_hands(&self) -> Option<BySeat<Points, N>> {
        self.as_start_kyoku().and_then(|start| start.scores).or_else(|| self.as_end_game()?.scores)
    }

    /// The event as `viewer` may see it. A spectator, who has no seat, sees no concealed tile.
    pub fn masked(&self, viewer: Option<Seat>) -> Event<N> {
        let mut event = self.clone();
        match &mut event {
            Event::StartGame(start) => start.id = viewer,
            Event::StartKyoku(start) => {
                for seat in Seats::<N>::ALL.into_iter().filter(|seat| Some(*seat) != viewer) {
                    start.tehais[seat].fill(Face::HIDDEN);
                }
            }
            Event::Tsumo { actor, pai } if Some(*actor) != viewer => *pai = Face::HIDDEN,
            _ => {}
        }
        event
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(default = "StartGame::default")]
#[ts(optional_fields)]
pub struct StartGame<const N: usize> {
    /// The receiver's seat. A record has none.
    #[serde(skip_serializing_if = "Option::is_none", deserialize_with = "or_default")]
    pub id: Option<Seat>,
    pub names: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none", deserialize_with = "or_default")]
    pub rules: Option<Rules<N>>,
    /// SHA-256 of the seed that `end_game` reveals, in hex.
    #[serde(skip_serializing_if = "Option::is_none", deserialize_with = "or_default")]
    pub seed_hash: Option<String>,
    /// In RFC 3339. Only a record that was imported or exported has it.
    #[serde(skip_serializing_if = "Option::is_none", deserialize_with = "or_default")]
    #[ts(skip)]
    pub played_at: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
#[ts(optional_fields)]
pub struct StartKyoku<const N: usize> {
    pub bakaze: Wind,
    /// From 1 to 4.
    pub kyoku: u8,
    pub honba: u8,
    #[serde(default, alias = "kyoutaku", skip_serializing_if = "Option::is_none")]
    pub kyotaku: Option<u8>,
    pub oya: Seat,
    pub dora_marker: Tile,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub scores: Option<BySeat<Points, N>>,
    pub tehais: BySeat<[Face; 13], N>,
}

impl<const N: usize> StartKyoku<N> {
    /// Whether this is East 1, with no counters.
    pub(crate) fn opens_game(&self) -> bool {
        (self.bakaze, self.kyoku, self.honba) == (Wind::East, 1, 0)
    }
}

/// A win. A double ron is two of these, with running scores.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, TS)]
#[ts(optional_fields)]
pub struct Hora<const N: usize> {
    pub actor: Seat,
    /// The discarder, or the winner again for a self-draw.
    pub target: Seat,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub pai: Option<Tile>,
    /// The concealed tiles, without the winning one.
    #[serde(default)]
    pub hora_tehais: Vec<Tile>,
    #[serde(default, alias = "uradora_marker", deserialize_with = "or_default")]
    pub uradora_markers: Vec<Tile>,
    /// `uradora_markers` as other bots spell it.
    #[serde(default, deserialize_with = "or_default")]
    pub ura_markers: Vec<Tile>,
    /// Each line of the result with its han. A yakuman has 13, a double one 26.
    #[serde(default, deserialize_with = "or_default")]
    pub yakus: Vec<(Yaku, u8)>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub fu: Option<u16>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub fan: Option<u16>,
    #[serde(default, skip_serializing_if = "Option::is_none", deserialize_with = "or_default")]
    pub limit: Option<Limit>,
    /// The hand's value, without counters and deposits.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub hora_points: Option<Points>,
    /// The liable seat.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub pao: Option<Seat>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub deltas: Option<BySeat<Points, N>>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub scores: Option<BySeat<Points, N>>,
}

impl<const N: usize> Hora<N> {
    /// The ura indicators, under whichever name they came.
    pub fn ura(&self) -> &[Tile] {
        if self.uradora_markers.is_empty() { &self.ura_markers } else { &self.uradora_markers }
    }
}

/// A hand that nobody won.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(default = "Ryukyoku::default")]
#[ts(optional_fields)]
pub struct Ryukyoku<const N: usize> {
    #[serde(skip_serializing_if = "Option::is_none", deserialize_with = "or_default")]
    pub reason: Option<DrawReason>,
    /// The seat that showed nine terminals.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub actor: Option<Seat>,
    #[serde(skip_serializing_if = "Option::is_none", deserialize_with = "or_default")]
    pub tenpais: Option<BySeat<bool, N>>,
    /// Hands that are not shown are hidden here too.
    #[serde(skip_serializing_if = "Option::is_none", deserialize_with = "or_default")]
    pub tehais: Option<BySeat<Vec<Face>, N>>,
    #[serde(skip_serializing_if = "Option::is_none", deserialize_with = "for_each_seat_or_none")]
    pub deltas: Option<BySeat<Points, N>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub scores: Option<BySeat<Points, N>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "lowercase")]
pub enum DrawReason {
    /// The wall ran out.
    #[serde(alias = "exhaustive", alias = "exhaustive_draw")]
    Fanpai,
    #[serde(alias = "nm", alias = "nagashi", alias = "nagashi_mangan")]
    Nagashimangan,
    /// Nine terminals.
    #[serde(alias = "yao9", alias = "nine_terminals", alias = "kyushu_kyuhai")]
    Kyushukyuhai,
    /// Four winds.
    #[serde(alias = "kaze4", alias = "four_winds", alias = "suufon_renda", alias = "sufuurenta")]
    Sufonrenta,
    /// Four riichi.
    #[serde(alias = "reach4", alias = "four_riichi", alias = "suucha_riichi")]
    Suchareach,
    /// Four kans.
    #[serde(alias = "kan4", alias = "four_kans", alias = "suukaikan", alias = "suukansansen")]
    Sukaikan,
    /// Three rons.
    #[serde(alias = "ron3", alias = "triple_ron", alias = "sanchahou")]
    Sanchaho,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize, TS)]
#[serde(default = "EndGame::default")]
#[ts(optional_fields)]
pub struct EndGame<const N: usize> {
    /// With the deposits left on the table given to first place.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub scores: Option<BySeat<Points, N>>,
    /// From 1 to 4.
    #[serde(skip_serializing_if = "Option::is_none", deserialize_with = "or_default")]
    pub ranks: Option<BySeat<u8, N>>,
    /// Each seat's gain with placement bonuses, in points: 42300 is usually shown as +42.3.
    #[serde(skip_serializing_if = "Option::is_none", deserialize_with = "or_default")]
    pub results: Option<BySeat<Points, N>>,
    /// The seed of every wall, in hex.
    #[serde(skip_serializing_if = "Option::is_none", deserialize_with = "or_default")]
    pub seed: Option<String>,
    /// A time limit ended the game before its rules would have.
    #[serde(skip_serializing_if = "std::ops::Not::not", deserialize_with = "or_default")]
    #[ts(as = "Option<bool>", optional)]
    pub time_up: bool,
}

/// A tile, or `"?"` where the receiver may not see it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, TS)]
#[ts(type = "string")]
pub struct Face(pub Option<Tile>);

impl Face {
    pub const HIDDEN: Face = Face(None);
}

impl From<Tile> for Face {
    fn from(tile: Tile) -> Face {
        Face(Some(tile))
    }
}

impl Serialize for Face {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.0.map_or("?", Tile::name))
    }
}

impl<'de> Deserialize<'de> for Face {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Face, D::Error> {
        match String::deserialize(deserializer)?.as_str() {
            "?" => Ok(Face::HIDDEN),
            name => Tile::deserialize(name.into_deserializer()).map(Face::from),
        }
    }
}

fn north() -> Tile {
    Kind::NORTH.plain()
}

/// For a key that other engines fill in their own way: our spelling is read, and any other counts
/// as absent.
fn or_default<'de, D: Deserializer<'de>, T: Deserialize<'de> + Default>(
    deserializer: D,
) -> Result<T, D::Error> {
    #[derive(Deserialize)]
    #[serde(untagged)]
    enum Spelling<T> {
        Ours(T),
        Other(IgnoredAny),
    }

    Ok(match Spelling::deserialize(deserializer)? {
        Spelling::Ours(value) => value,
        Spelling::Other(_) => T::default(),
    })
}

/// Some engines write an empty list for an abortive draw's payments.
fn for_each_seat_or_none<'de, D: Deserializer<'de>, const N: usize>(
    deserializer: D,
) -> Result<Option<BySeat<Points, N>>, D::Error> {
    let payments = Option::<Vec<Points>>::deserialize(deserializer)?.unwrap_or_default();
    match payments[..].try_into() {
        Ok(payments) => Ok(Some(BySeat(payments))),
        Err(_) if payments.is_empty() => Ok(None),
        Err(_) => Err(serde::de::Error::invalid_length(payments.len(), &"a payment for each seat")),
    }
}
