//! Winning hands written as text: the concealed tiles without the winning one, then any melds, as in
//! `23s99s chi:123m pon:555z kan:2222p ankan:1111z`. The winner sits South in the East round.

use yomi_engine::riichi::*;

use crate::scene::{tile, tiles};

pub struct Claim {
    pub text: &'static str,
    pub tile: Tile,
    pub situation: Situation,
    pub indicators: &'static str,
    pub rules: Rules,
}

pub fn ron(text: &'static str, winning: &str) -> Claim {
    let situation = Situation { seat_wind: Wind::South, ..Situation::default() };
    Claim { text, tile: tile(winning), situation, indicators: "", rules: Rules::TENHOU }
}

pub fn tsumo(text: &'static str, winning: &str) -> Claim {
    ron(text, winning).when(|how| how.tsumo = true)
}

impl Claim {
    pub fn under(self, rules: Rules) -> Claim {
        Claim { rules, ..self }
    }

    pub fn when(mut self, change: impl FnOnce(&mut Situation)) -> Claim {
        change(&mut self.situation);
        self
    }

    pub fn value(&self) -> Option<Score> {
        let mut words = self.text.split(' ');
        let hand = words.next().unwrap().parse::<Hand>().unwrap().with(self.tile);
        let melds: Vec<Meld> = words.map(meld).collect();
        let win = WinningHand {
            hand,
            melds: &melds,
            tile: self.tile,
            situation: self.situation,
            dora_indicators: &tiles(self.indicators),
            ura_indicators: &[],
        };
        win.score(&self.rules)
    }

    #[track_caller]
    pub fn score(&self) -> Score {
        self.value().expect("the hand wins")
    }

    #[track_caller]
    pub fn lines(&self) -> Vec<(Yaku, u8)> {
        self.score().lines().collect()
    }
}

fn meld(text: &str) -> Meld {
    let (kind, rest) = text.split_once(':').unwrap();
    let from = Seat::ALL[0];
    match (kind, &tiles(rest)[..]) {
        ("chi", &[a, b, c]) => Meld::chi(a, [b, c], from),
        ("pon", &[a, b, c]) => Meld::pon(a, [b, c], from),
        ("kan", &[a, b, c, d]) => Meld::open_kan(a, [b, c, d], from),
        ("ankan", &[a, b, c, d]) => Meld::closed_kan([a, b, c, d], from),
        _ => panic!("{text} is not a meld"),
    }
}
