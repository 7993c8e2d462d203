//! A seat's view in the shape of RiichiEnv 0.4's `Observation`.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use serde::{Serialize, Serializer};
use yomi_engine::mahjong::{
    Action, BySeat, Discard, Kind, Meld, MeldKind, Phase, Points, Riichi, Seat, SeatView, Source, Tile,
};

use super::events;
use crate::mjai::generic::{Event, Move, MoveKind};

/// What RiichiEnv gives an agent. It is made from a [`SeatView`], so neither its tiles nor their
/// ids can tell anything that the seat does not know.
#[derive(Clone, Debug, Serialize)]
pub struct Observation<const N: usize = 4> {
    player_id: Seat,
    hands: BySeat<Vec<TileId>, N>,
    melds: BySeat<Vec<ObservedMeld>, N>,
    discards: BySeat<Vec<TileId>, N>,
    dora_indicators: Vec<TileId>,
    scores: BySeat<Points, N>,
    riichi_declared: BySeat<bool, N>,
    #[serde(rename = "_legal_actions")]
    legal_actions: Vec<LegalAction>,
    events: Vec<String>,
    honba: u8,
    riichi_sticks: u8,
    round_wind: u8,
    oya: Seat,
    kyoku_index: Seat,
    /// Kinds. As in RiichiEnv, a hand that is about to discard has none.
    waits: Vec<usize>,
    is_tenpai: bool,
    tsumogiri_flags: BySeat<Vec<bool>, N>,
    riichi_sutehais: BySeat<Option<TileId>, N>,
    last_tedashis: BySeat<Option<TileId>, N>,
    last_discard: Option<TileId>,
    drawn_tile: Option<TileId>,
    forced_tedashi: bool,
}

/// A tile and its number: four times its kind, plus its copy.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct TileId(u8, Tile);

impl Serialize for TileId {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_u8(self.0)
    }
}

/// Numbers the copies of each kind in the order in which they are asked for.
struct Numbering([u8; Kind::COUNT]);

impl Numbering {
    /// Copy 0 of a five is red. A table with more or fewer red fives has too few numbers for one
    /// colour, and then a number is used twice, since the colour must be true.
    fn next(&mut self, tile: Tile) -> TileId {
        let (kind, first) = (tile.kind(), tile.kind().index() as u8 * 4);
        if tile.is_red() {
            return TileId(first, tile);
        }
        let copy = self.0[kind.index()];
        self.0[kind.index()] += 1;
        TileId(first + if kind.red().is_some() { 1 + copy % 3 } else { copy % 4 }, tile)
    }
}

#[derive(Clone, Debug, Serialize)]
struct ObservedMeld {
    meld_type: ActionType,
    tiles: Vec<TileId>,
    opened: bool,
    /// -1 for a closed kan.
    from_who: i8,
    called_tile: Option<TileId>,
}

#[derive(Clone, Debug, Serialize)]
struct LegalAction {
    action_type: ActionType,
    tile: Option<TileId>,
    consume_tiles: Vec<TileId>,
    actor: Seat,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
enum ActionType {
    Tsumo,
    Ron,
    Discard,
    Riichi,
    Ankan,
    Kakan,
    KyushuKyuhai,
    Kita,
    Pon,
    Daiminkan,
    Chi,
    Pass,
}

impl<const N: usize> Observation<N> {
    /// `events` are those since the seat's last prompt. They are masked here, if they are not yet.
    pub fn new(view: &SeatView<N>, events: &[Event<N>]) -> Observation<N> {
        let (seat, table) = (view.seat, &view.table);
        let mut ids = Numbering([0; Kind::COUNT]);
        let older = view.own.drawn.map_or(view.own.hand, |drawn| view.own.hand.without(drawn));
        let mut hand: Vec<TileId> = older.iter().map(|tile| ids.next(tile)).collect();
        hand.sort_unstable();
        let drawn_tile = view.own.drawn.map(|tile| ids.next(tile));
        hand.extend(drawn_tile);

        let discards: Vec<_> =
            table.discards().iter().map(|discard| (*discard, ids.next(discard.tile))).collect();
        let river = |seat| discards.iter().filter(move |(discard, _)| discard.seat == seat);
        let last_of = |fits: fn(&Discard) -> bool| {
            BySeat::from_fn(|seat| river(seat).rfind(|(discard, _)| fits(discard)).map(|(_, id)| *id))
        };
        let melds = BySeat::from_fn(|owner| {
            let mut called = discards.iter().filter(|(discard, _)| discard.called_by == Some(owner));
            let observe = |meld: &Meld| {
                let called = meld.called().and_then(|_| called.next()).map(|(_, id)| *id);
                ObservedMeld::new(meld, called, &mut ids)
            };
            table.seat(owner).melds.iter().map(observe).collect::<Vec<_>>()
        });
        let last_discard = match table.phase() {
            Phase::Offer { from, tile, source: Source::AddedKan | Source::ClosedKan } => {
                let kan = melds[from].iter().filter(|meld| meld.tiles.len() == 4);
                kan.flat_map(|meld| meld.tiles.iter().filter(|id| Some(**id) != meld.called_tile))
                    .rfind(|id| id.1 == tile)
                    .copied()
            }
            Phase::Offer { tile, source: Source::Kita, .. } => Some(ids.next(tile)),
            _ => discards.last().map(|(_, id)| *id),
        };
        let waits =
            view.own.waits.iter().filter(|_| hand.len() % 3 == 1).map(Kind::index).collect::<Vec<_>>();
        let mut observation = Observation {
            player_id: seat,
            hands: BySeat::from_fn(|owner| if owner == seat { hand.clone() } else { Vec::new() }),
            melds,
            discards: BySeat::from_fn(|seat| river(seat).map(|(_, id)| *id).collect()),
            dora_indicators: table.dora_indicators().iter().map(|tile| ids.next(*tile)).collect(),
            scores: table.scores(),
            riichi_declared: BySeat::from_fn(|seat| table.seat(seat).riichi >= Riichi::Discarded),
            legal_actions: Vec::new(),
            events: events.iter().map(|event| events::spell(&event.masked(Some(seat))).to_string()).collect(),
            honba: table.setup().honba,
            riichi_sticks: table.deposits(),
            round_wind: table.setup().round_wind() as u8,
            oya: table.dealer(),
            kyoku_index: table.dealer(),
            is_tenpai: !waits.is_empty(),
            waits,
            tsumogiri_flags: BySeat::from_fn(|seat| {
                river(seat).map(|(discard, _)| discard.tsumogiri).collect()
            }),
            riichi_sutehais: last_of(|discard| discard.riichi),
            last_tedashis: last_of(|discard| !discard.tsumogiri),
            last_discard,
            drawn_tile,
            forced_tedashi: false,
        };
        let mut legal: Vec<_> =
            view.legal().into_iter().flat_map(|action| observation.expand(action)).collect();
        // These are in RiichiEnv's order, which agents that take the first action rely on.
        let is_call = |action: &LegalAction| matches!(action.action_type, ActionType::Chi | ActionType::Pon);
        legal.sort_by_cached_key(|action| {
            let place = hand
                .iter()
                .position(|id| action.action_type == ActionType::Discard && Some(*id) == action.tile);
            let own = &action.consume_tiles[..if is_call(action) { 2 } else { 0 }];
            (action.action_type as u8, place, Vec::from_iter(own.iter().map(|id| id.1.kind())), own.to_vec())
        });
        observation.legal_actions = legal;
        observation
    }

    /// RiichiEnv has an action for each choice of copies.
    fn expand(&self, action: Action) -> Vec<LegalAction> {
        let (actor, offered) = (self.player_id, self.last_discard);
        let held = |fits: &dyn Fn(Tile) -> bool| -> Vec<TileId> {
            self.hands[actor].iter().copied().filter(|id| fits(id.1)).collect()
        };
        let of_kind = |kind: Kind| held(&|tile| tile.kind() == kind);
        let legal = |action_type, tile, mut consume_tiles: Vec<TileId>| {
            consume_tiles.sort_unstable();
            LegalAction { action_type, tile, consume_tiles, actor }
        };
        let calls = |action_type, [first, second]: [Tile; 2]| {
            let (firsts, seconds) = (held(&|tile| tile == first), held(&|tile| tile == second));
            let pairs = firsts.iter().enumerate().flat_map(|(index, one)| {
                let others = &seconds[if first == second { index + 1 } else { 0 }..];
                others.iter().map(|other| vec![*one, *other])
            });
            pairs.map(|pair| legal(action_type, offered, pair)).collect()
        };
        let single = match action {
            Action::Chi(own) => return calls(ActionType::Chi, own),
            Action::Pon(own) => return calls(ActionType::Pon, own),
            Action::Discard { tile, tsumogiri: false } => {
                let older =
                    &self.hands[actor][..self.hands[actor].len() - usize::from(self.drawn_tile.is_some())];
                let copies = older.iter().filter(|id| id.1 == tile);
                return copies.map(|id| legal(ActionType::Discard, Some(*id), Vec::new())).collect();
            }
            Action::Discard { .. } => legal(ActionType::Discard, self.drawn_tile, Vec::new()),
            Action::Kita => {
                let norths = of_kind(Kind::NORTH).into_iter();
                let free = norths.filter(|id| !self.riichi_declared[actor] || Some(*id) == self.drawn_tile);
                return free.map(|id| legal(ActionType::Kita, Some(id), Vec::new())).collect();
            }
            Action::Riichi => legal(ActionType::Riichi, None, Vec::new()),
            Action::OpenKan => {
                legal(ActionType::Daiminkan, offered, offered.map_or(Vec::new(), |id| of_kind(id.1.kind())))
            }
            Action::ClosedKan(kind) => {
                legal(ActionType::Ankan, of_kind(kind).into_iter().min(), of_kind(kind))
            }
            Action::AddedKan(tile) => {
                let pons = self.melds[actor].iter().filter(|meld| meld.meld_type == ActionType::Pon);
                let pon = pons.flat_map(|pon| &pon.tiles).filter(|id| id.1.kind() == tile.kind());
                legal(ActionType::Kakan, of_kind(tile.kind()).pop(), pon.copied().collect())
            }
            Action::Tsumo => legal(ActionType::Tsumo, self.drawn_tile, Vec::new()),
            Action::Ron => legal(ActionType::Ron, offered, Vec::new()),
            Action::NineTerminals => legal(ActionType::KyushuKyuhai, None, Vec::new()),
            Action::Pass => legal(ActionType::Pass, None, Vec::new()),
        };
        vec![single]
    }

    /// The legal moves, each once, exactly as RiichiEnv's `Action.to_mjai()` writes them.
    pub fn possible_actions(&self) -> Vec<Move> {
        let mut moves = Vec::new();
        for offer in self.legal_actions.iter().map(LegalAction::to_move) {
            if !moves.contains(&offer) {
                moves.push(offer);
            }
        }
        moves
    }

    /// What `Observation.deserialize_from_base64` reads.
    pub fn to_base64(&self) -> String {
        STANDARD.encode(serde_json::to_vec(self).expect("an observation is plain data"))
    }
}

impl ObservedMeld {
    /// A called tile keeps the number that it has among the discards.
    fn new(meld: &Meld, called_tile: Option<TileId>, ids: &mut Numbering) -> ObservedMeld {
        let own = meld.tiles()[usize::from(called_tile.is_some())..].iter();
        let mut tiles: Vec<TileId> = own.map(|tile| ids.next(*tile)).chain(called_tile).collect();
        tiles.sort_unstable();
        let meld_type = match meld.kind() {
            MeldKind::Chi => ActionType::Chi,
            MeldKind::Pon => ActionType::Pon,
            MeldKind::OpenKan => ActionType::Daiminkan,
            MeldKind::AddedKan => ActionType::Kakan,
            MeldKind::ClosedKan => ActionType::Ankan,
        };
        let from_who = if meld.is_open() { meld.from().index() as i8 } else { -1 };
        ObservedMeld { meld_type, tiles, opened: meld.is_open(), from_who, called_tile }
    }
}

impl LegalAction {
    fn to_move(&self) -> Move {
        let kind = match self.action_type {
            ActionType::Tsumo | ActionType::Ron => MoveKind::Hora,
            ActionType::Discard => MoveKind::Dahai,
            ActionType::Riichi => MoveKind::Reach,
            ActionType::Ankan => MoveKind::Ankan,
            ActionType::Kakan => MoveKind::Kakan,
            ActionType::KyushuKyuhai => MoveKind::Ryukyoku,
            ActionType::Kita => MoveKind::Kita,
            ActionType::Pon => MoveKind::Pon,
            ActionType::Daiminkan => MoveKind::Daiminkan,
            ActionType::Chi => MoveKind::Chi,
            ActionType::Pass => MoveKind::None,
        };
        let consumed: Vec<Tile> = self.consume_tiles.iter().map(|id| id.1).collect();
        Move {
            actor: Some(self.actor),
            pai: self.tile.filter(|_| kind != MoveKind::Hora).map(|id| id.1),
            consumed: Some(consumed).filter(|tiles| !tiles.is_empty()),
            ..Move::bare(kind)
        }
    }
}
