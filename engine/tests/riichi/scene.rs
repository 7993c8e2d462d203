//! A hand played from a script, on a wall that is built to fit it.
//!
//! A script is a list of steps with commas between, each a seat and a verb:
//!
//! | Step | Meaning |
//! |---|---|
//! | `1 draws 3m` | seat 1's next draw is this tile |
//! | `1 discards 3m`, `1 riichi 3m`, `1 kan 3m`, `1 tsumo 3m` | it draws the tile first, if it must |
//! | `1 riichi`, `1 aborts`, `1 idles` | the declaration alone, nine terminals, any harmless discard |
//! | `1 chi 24m`, `1 pon 33m`, `1 kan`, `1 ron`, `1 passes` | answers to the tile on offer |
//! | `all pass`, `all idle` | nobody takes the tile, nobody does anything until the hand ends |
//!
//! Until a step's turn comes, everybody passes and lets harmless tiles go.

use yomi_engine::riichi::*;

/// A seat that takes no part: it is not tenpai, and never calls.
pub const IDLE: &str = "";
/// Pinfu on 1s or 4s.
pub const PINFU: &str = "123m456m789p23s99s";
/// Waits on 2s, with no yaku.
pub const YAKULESS: &str = "123m456m789p13s99s";
/// Seats 1 to 3 all win on 4s, for 1,000, 1,000 and 2,000.
pub const THREE_WAITING: [&str; 4] = [IDLE, PINFU, "123p456p789m23s88s", "234m567m234p56s22p"];

pub fn tiles(text: &str) -> Vec<Tile> {
    Tile::parse_many(text).unwrap()
}

pub fn tile(text: &str) -> Tile {
    tiles(text)[0]
}

#[derive(Clone)]
pub struct Deal {
    pub rules: Rules,
    pub setup: Setup,
    pub hands: [&'static str; 4],
    /// By default the indicators point to nothing that matters.
    pub indicators: &'static str,
    pub ura_indicators: &'static str,
}

pub fn deal(hands: [&'static str; 4]) -> Deal {
    let rules = Rules::TENHOU;
    Deal { rules, setup: Setup::first(&rules), hands, indicators: "", ura_indicators: "" }
}

impl Deal {
    pub fn under(self, rules: Rules) -> Deal {
        Deal { rules, ..self }
    }

    pub fn with_sticks(self, honba: u8, deposits: u8) -> Deal {
        Deal { setup: Setup { honba, deposits, ..self.setup }, ..self }
    }

    pub fn with_scores(self, scores: [Points; 4]) -> Deal {
        Deal { setup: Setup { scores: BySeat(scores), ..self.setup }, ..self }
    }

    #[track_caller]
    pub fn play(&self, script: &str) -> Scene {
        let steps: Vec<Vec<&str>> = script.split(',').map(|step| step.split_whitespace().collect()).collect();
        let named = steps.iter().filter_map(|step| step.get(2)).flat_map(|text| tiles(text)).collect();
        let mut scene = Scene::new(self, script, named);
        for step in steps.iter().filter(|step| !step.is_empty()) {
            if scene.take_step(step).is_none() {
                panic!("{step:?} cannot be played after {:#?}", scene.events);
            }
        }
        scene.fix_draw(None);
        scene
    }
}

pub struct Scene {
    pub kyoku: Kyoku,
    pub events: Vec<Event>,
    deal: Deal,
    script: String,
    named: KindSet,
    spare: Vec<Tile>,
    hands: [Vec<Tile>; 4],
    indicators: [Vec<Tile>; 2],
    draws: Vec<Tile>,
    replacements: Vec<Tile>,
    moves: Vec<(Seat, Action)>,
}

impl Scene {
    #[track_caller]
    pub fn then(&self, more: &str) -> Scene {
        self.deal.play(&format!("{}, {more}", self.script))
    }

    pub fn view(&self, seat: usize) -> SeatView {
        self.kyoku.view(Seat::ALL[seat])
    }

    pub fn offers(&self, seat: usize, action: Action) -> bool {
        let offered = self.kyoku.legal(Seat::ALL[seat]).contains(&action);
        assert_eq!({ self.kyoku }.act(Seat::ALL[seat], action, &mut ()).is_ok(), offered, "{action:?}");
        offered
    }

    pub fn may_discard(&self, seat: usize, text: &str) -> bool {
        let discard = |tsumogiri| self.offers(seat, Action::Discard { tile: tile(text), tsumogiri });
        discard(false) | discard(true)
    }

    pub fn wins(&self) -> Vec<Win> {
        self.events
            .iter()
            .filter_map(|event| if let Event::Win(win) = event { Some(*win) } else { None })
            .collect()
    }

    /// The lines of the first win.
    pub fn yaku(&self) -> Vec<Yaku> {
        self.wins()[0].score.lines().map(|(yaku, _)| yaku).collect()
    }

    pub fn ryukyoku(&self) -> Option<RyukyokuReason> {
        self.events
            .iter()
            .find_map(|event| if let Event::Ryukyoku(draw) = event { Some(draw.reason) } else { None })
    }

    /// What each seat has gained since the deal.
    pub fn gains(&self) -> [Points; 4] {
        Seat::ALL.map(|seat| self.kyoku.table().scores()[seat] - self.deal.setup.scores[seat])
    }

    pub fn next_setup(&self) -> Option<Setup> {
        match self.kyoku.table().next_step().expect("the hand is over") {
            NextStep::Kyoku(setup) => Some(setup),
            NextStep::End(_) => None,
        }
    }

    fn new(deal: &Deal, script: &str, named: Vec<Tile>) -> Scene {
        let mut hands = deal.hands.map(tiles);
        let mut indicators = [deal.indicators, deal.ura_indicators].map(tiles);
        let mut stock = TileCounts::full(&deal.rules);
        hands.iter().chain(&indicators).flatten().chain(&named).for_each(|tile| _ = stock.take(*tile));
        let in_play: KindSet = hands.iter().flatten().chain(&named).map(|tile| tile.kind()).collect();
        let mut spare: Vec<Tile> = stock.iter().collect();
        for row in &mut indicators {
            while row.len() < 5 {
                row.extend(take_least(&mut spare, |kind| in_play.contains(kind.indicated())));
            }
        }
        for hand in hands.iter_mut().filter(|hand| hand.is_empty()) {
            while hand.len() < 13 {
                let held: KindSet = hand.iter().map(|tile| tile.kind()).collect();
                hand.extend(take_least(&mut spare, |kind| {
                    (held.with_neighbours().contains(kind), held.contains(kind))
                }));
            }
        }
        assert!(hands.iter().all(|hand| hand.len() == 13), "{hands:?}");
        let wall = Wall::around(&KnownTiles::default(), &deal.rules).unwrap();
        let mut scene = Scene {
            kyoku: Kyoku::start(deal.rules, deal.setup, wall, &mut ()),
            events: Vec::new(),
            deal: deal.clone(),
            script: script.into(),
            named: named.iter().map(|tile| tile.kind()).collect(),
            spare,
            hands,
            indicators,
            draws: Vec::new(),
            replacements: Vec::new(),
            moves: Vec::new(),
        };
        scene.replay();
        scene
    }

    fn replay(&mut self) {
        let Deal { rules, setup, .. } = self.deal;
        let known = KnownTiles {
            hands: [0, 1, 2, 3].map(|turns| &self.hands[setup.dealer().after(turns).index()][..]),
            draws: &self.draws,
            replacements: &self.replacements,
            indicators: &self.indicators[0],
            ura_indicators: &self.indicators[1],
        };
        self.events.clear();
        self.kyoku = Kyoku::start(rules, setup, Wall::around(&known, &rules).unwrap(), &mut self.events);
        for &(seat, action) in &self.moves {
            self.kyoku.act(seat, action, &mut self.events).unwrap();
        }
    }

    fn take_step(&mut self, step: &[&str]) -> Option<()> {
        match step {
            ["all", "pass"] => return self.kyoku.to_act().iter().try_for_each(|_| self.pass_once()),
            ["all", "idle"] => {
                while self.idle().is_some() {}
                return Some(());
            }
            _ => {}
        }
        let seat = Seat::ALL[step[0].parse::<usize>().ok()?];
        match (step[1], &step.get(2).map_or(Vec::new(), |text| tiles(text))[..]) {
            ("chi", &[low, high]) => self.act(seat, Action::Chi([low, high])),
            ("pon", &[low, high]) => self.act(seat, Action::Pon([low, high])),
            ("kan", []) => self.act(seat, Action::OpenKan),
            ("ron", []) => self.act(seat, Action::Ron),
            ("passes", []) => self.act(seat, Action::Pass),
            (verb, named) => self.take_turn(seat, verb, named.first().copied()),
        }
    }

    fn take_turn(&mut self, seat: Seat, verb: &str, tile: Option<Tile>) -> Option<()> {
        while !matches!(self.kyoku.table().phase(), Phase::Turn { seat: actor, .. } if actor == seat)
            || (verb == "draws" && !self.draw_is_open())
        {
            self.idle()?;
        }
        let own = *self.kyoku.concealed(seat);
        let held = own.drawn.map_or(own.hand, |drawn| own.hand.without(drawn));
        let is_added = |tile: Tile| self.kyoku.table().seat(seat).pon_of(tile.kind()).is_some();
        let added = tile.is_some_and(is_added);
        let must_draw = |tile: &Tile| match verb {
            "draws" | "tsumo" => true,
            "kan" if !added => held.count(tile.kind()) < 4,
            _ => !held.contains(*tile) || self.kyoku.table().seat(seat).riichi == Riichi::Accepted,
        };
        self.fix_draw(tile.filter(must_draw));
        if verb == "riichi" {
            self.act(seat, Action::Riichi)?;
        }
        match (verb, tile) {
            ("draws", Some(_)) | ("riichi", None) => Some(()),
            ("discards" | "riichi", Some(tile)) => self.act(seat, self.kyoku.concealed(seat).discard(tile)),
            ("kan", Some(tile)) if added => self.act(seat, Action::AddedKan(tile)),
            ("kan", Some(tile)) => self.act(seat, Action::ClosedKan(tile.kind())),
            ("tsumo", _) => self.act(seat, Action::Tsumo),
            ("aborts", None) => self.act(seat, Action::NineTerminals),
            ("idles", None) => self.idle(),
            _ => None,
        }
    }

    fn act(&mut self, seat: Seat, action: Action) -> Option<()> {
        self.kyoku.act(seat, action, &mut self.events).ok()?;
        self.moves.push((seat, action));
        let is_idle = |seat: &Seat| self.deal.hands[seat.index()] == IDLE;
        match self.kyoku.to_act().iter().find(is_idle) {
            Some(seat) if matches!(self.kyoku.table().phase(), Phase::Offer { .. }) => {
                self.act(seat, Action::Pass)
            }
            _ => Some(()),
        }
    }

    fn pass_once(&mut self) -> Option<()> {
        match self.kyoku.table().phase() {
            Phase::Offer { .. } => self.act(self.kyoku.to_act().first()?, Action::Pass),
            _ => Some(()),
        }
    }

    fn idle(&mut self) -> Option<()> {
        let seat = self.kyoku.to_act().first()?;
        self.fix_draw(None);
        let drawn = self.kyoku.concealed(seat).drawn;
        self.act(seat, drawn.map_or(Action::Pass, |tile| Action::Discard { tile, tsumogiri: true }))
    }

    /// Whether the script has yet to say what the latest draw was.
    fn draw_is_open(&self) -> bool {
        self.draws.len() + self.replacements.len()
            < usize::from(Wall::DRAWS - self.kyoku.table().tiles_left())
    }

    /// Makes the latest draw this tile, or else one that matters to nobody.
    fn fix_draw(&mut self, tile: Option<Tile>) {
        if !self.draw_is_open() {
            return;
        }
        let waits =
            Seat::ALL.into_iter().fold(KindSet::EMPTY, |all, seat| all | self.kyoku.concealed(seat).waits);
        let harm = |kind: Kind| (waits.contains(kind), self.named.contains(kind), kind.is_orphan());
        // Once the spare tiles run out, whatever the wall had there will do.
        let lying = Seat::ALL.into_iter().find_map(|seat| self.kyoku.concealed(seat).drawn);
        let tile = tile.or_else(|| take_least(&mut self.spare, harm)).or(lying).unwrap();
        match self.kyoku.table().phase() {
            Phase::Turn { entry: TurnStart::Replacement, .. } => self.replacements.push(tile),
            _ => self.draws.push(tile),
        }
        self.replay();
    }
}

fn take_least<K: Ord>(spare: &mut Vec<Tile>, key: impl Fn(Kind) -> K) -> Option<Tile> {
    (0..spare.len()).min_by_key(|index| key(spare[*index].kind())).map(|index| spare.remove(index))
}

/// Steps in which every seat idles `count` times. After 17, seat 0 and then seat 1 draw the last tiles.
pub fn laps(count: usize) -> String {
    "3 idles, ".repeat(count)
}
