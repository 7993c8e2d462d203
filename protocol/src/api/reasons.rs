//! Why one move is better than another.

use std::fmt;

use serde::{Deserialize, Serialize};
use ts_rs::TS;
use yomi_engine::riichi::{Points, Seat, Tile, Yaku};

/// One way in which a move is better than another. `other` is the other move's figure, `tile` is what
/// this move discards, and `kept` is what the other does. Counts of tiles are of unseen copies.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, TS)]
#[serde(tag = "kind", rename_all = "snake_case")]
#[non_exhaustive]
pub enum Reason {
    /// The flagship sees little to choose between them. No other reason is then given.
    AboutEqual,

    Wins {
        points: Points,
    },
    /// A win now would end the game in a worse place.
    PlaysOn,
    /// An abort with nine terminals.
    Redeals,
    /// The other move is that abort.
    WorthPlaying {
        win_chance: f64,
    },

    /// `seat` is whom the other move is most likely to deal in to.
    Safer {
        risk: f64,
        other: f64,
        seat: Seat,
        safety: Option<Safety>,
    },
    /// The other move pushes a hand with these figures.
    NotWorthPushing {
        shanten: i8,
        win_chance: f64,
    },
    WorthPushing {
        win_chance: f64,
        points: Points,
    },
    /// The tile's twin will be safe on the next turn.
    SafeAgain {
        tile: Tile,
    },
    KeepsSafeTile {
        kept: Tile,
    },
    /// Somebody looks ready, and the other move is a kan.
    NoKan,
    /// Somebody looks ready, and the other move is a call.
    KeepsGuard,

    Closer {
        shanten: i8,
        other: i8,
    },
    ReadyAtDraw,
    AvoidsFuriten,
    /// `gained` improve only this move's hand.
    Wider {
        tiles: u8,
        other: u8,
        gained: Vec<Tile>,
    },
    WiderWait {
        tiles: u8,
        other: u8,
        gained: Vec<Tile>,
    },
    /// The wait is on honors or terminals, and the other is not.
    EasierWait,
    /// Further from tenpai, but much wider.
    StepsBack {
        tiles: u8,
        other: u8,
    },
    /// The mean size of the final wait.
    BetterWaitLater {
        tiles: f64,
        other: f64,
    },
    /// The mean acceptance after the next step.
    WiderLater {
        tiles: f64,
        other: f64,
    },
    /// The draws that widen the hand without bringing it closer.
    MoreUpgrades {
        tiles: u8,
        other: u8,
    },
    /// `partners` are the tiles that would join `tile` and `kept`, if both are isolated.
    Isolated {
        tile: Tile,
        kept: Tile,
        partners: Option<[u8; 2]>,
    },
    /// The other move is a call that brings the hand no closer.
    CallGainsNothing,
    /// A kan, with its draw and its new dora.
    ExtraDraw,
    /// Among three, for a dora and a draw.
    SetsNorthAside,

    GuestWind {
        tile: Tile,
        kept: Tile,
    },
    KeepsValueHonor {
        kept: Tile,
    },
    KeepsDora {
        kept: Tile,
    },
    KeepsYaku {
        yaku: Yaku,
    },
    /// The other move is a call, after which this yaku is out of reach.
    CallLosesYaku {
        yaku: Yaku,
    },
    /// A call of a value honor, or riichi on a hand that had no yaku.
    GivesYaku,
    /// The other move leaves a hand with no yaku in sight.
    AvoidsNoYaku,
    StaysClosed,
    StaysSilent,
    Richer {
        points: Points,
        other: Points,
    },
    Likelier {
        win_chance: f64,
        other: f64,
    },

    /// In the last hands, first place by this much.
    Leads {
        points: Points,
    },
    /// In the last hands, this far behind that place.
    Trails {
        points: Points,
        place: u8,
    },
}

/// What makes a tile safe, or safer, against one seat.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, TS)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Safety {
    /// The seat has discarded it or let it pass.
    Genbutsu,
    /// The seat's safe tiles rule out a two-sided wait on it.
    Suji,
    /// Such a wait would need a tile of which all four are visible.
    Kabe,
    /// An honor, on which no run can wait.
    Honor,
}

/// A phrase in English, for a terminal.
impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        use Reason::*;
        match *self {
            AboutEqual => write!(f, "about equal"),
            Wins { points } => write!(f, "wins now, for {points}"),
            PlaysOn => write!(f, "a win now would end the game in a worse place"),
            Redeals => write!(f, "gives up a poor hand at no cost"),
            WorthPlaying { win_chance } => write!(f, "the hand wins {}", Chance(win_chance)),
            Safer { risk, other, safety, .. } => {
                write!(f, "deals in {} against {}", Chance(risk), Chance(other))?;
                safety.map_or(Ok(()), |safety| write!(f, " ({})", format!("{safety:?}").to_lowercase()))
            }
            NotWorthPushing { win_chance, .. } => {
                write!(f, "a hand that wins {} is not worth the risk", Chance(win_chance))
            }
            WorthPushing { win_chance, points } => {
                write!(f, "worth the risk: wins {}, for about {points}", Chance(win_chance))
            }
            SafeAgain { tile } => write!(f, "the second {tile} is safe next turn"),
            KeepsSafeTile { kept } => write!(f, "keeps {kept} as a safe tile"),
            NoKan => write!(f, "a kan would add dora for a player who looks ready"),
            KeepsGuard => write!(f, "a call would leave fewer tiles to defend with"),
            Closer { shanten: 0, other } => write!(f, "tenpai against {other}-shanten"),
            Closer { shanten, other } => write!(f, "{shanten}-shanten against {other}"),
            ReadyAtDraw => write!(f, "is tenpai if the wall runs out"),
            AvoidsFuriten => write!(f, "avoids furiten"),
            Wider { tiles, other, .. } => write!(f, "{tiles} tiles move the hand on, against {other}"),
            WiderWait { tiles, other, .. } => write!(f, "waits on {tiles} tiles against {other}"),
            EasierWait => write!(f, "waits on tiles that come out more easily"),
            StepsBack { tiles, other } => write!(f, "a step back accepts {tiles} tiles against {other}"),
            BetterWaitLater { tiles, other } => {
                write!(f, "the final wait averages {tiles:.1} tiles against {other:.1}")
            }
            WiderLater { tiles, other } => {
                write!(f, "the step after averages {tiles:.1} tiles against {other:.1}")
            }
            MoreUpgrades { tiles, other } => write!(f, "{tiles} tiles improve the shape, against {other}"),
            Isolated { tile, kept, .. } => write!(f, "{tile} is isolated, and joins less easily than {kept}"),
            CallGainsNothing => write!(f, "the call brings the hand no closer"),
            ExtraDraw => write!(f, "the kan brings a draw and a new dora"),
            SetsNorthAside => write!(f, "a north set aside is a dora, and brings a draw"),
            GuestWind { tile, kept } => write!(f, "{tile} is a guest wind, and {kept} can be a yaku"),
            KeepsValueHonor { kept } => write!(f, "keeps {kept}, which can be a yaku"),
            KeepsDora { kept } => write!(f, "keeps the dora {kept}"),
            KeepsYaku { yaku } => write!(f, "stays closer to {}", format!("{yaku:?}").to_lowercase()),
            CallLosesYaku { yaku } => write!(f, "the call loses {}", format!("{yaku:?}").to_lowercase()),
            GivesYaku => write!(f, "gives the hand a yaku"),
            AvoidsNoYaku => write!(f, "the other move leaves no yaku in sight"),
            StaysClosed => write!(f, "stays closed, for riichi"),
            StaysSilent => write!(f, "without riichi it can still change or fold"),
            Richer { points, other } => write!(f, "is worth about {points} against {other}"),
            Likelier { win_chance, other } => {
                write!(f, "wins {} against {}", Chance(win_chance), Chance(other))
            }
            Leads { points } => write!(f, "protects a late lead of {points}"),
            Trails { points, place } => write!(f, "needs value, {points} behind place {place}"),
        }
    }
}

struct Chance(f64);

impl fmt::Display for Chance {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let decimals = usize::from(self.0 > 0.0 && self.0 < 0.1);
        write!(f, "{:.decimals$}%", 100.0 * self.0)
    }
}
