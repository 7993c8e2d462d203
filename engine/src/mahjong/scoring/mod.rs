//! What a complete hand is worth.

mod fu;
mod points;
mod scorer;
mod shape;
mod yaku;

pub use fu::FuSource;
pub use points::{BasePoints, Limit};
pub(super) use shape::is_always_triplet;
pub use yaku::{Yaku, YakuSet};

use super::{Hand, Kind, Meld, Rules, Tile, Wind};
use scorer::Scorer;
use shape::Shape;

/// How a hand was won, apart from its tiles.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Situation {
    pub seat_wind: Wind,
    pub round_wind: Wind,
    pub tsumo: bool,
    pub riichi: bool,
    pub double_riichi: bool,
    pub ippatsu: bool,
    /// On a replacement tile, or by robbing a kan.
    pub by_kan: bool,
    /// With the wall empty.
    pub last_tile: bool,
    /// On the seat's first draw, or for renhou before it, with no call made.
    pub first_draw: bool,
}

impl Situation {
    /// Whether the winner's seat wind is east.
    pub fn is_dealer(&self) -> bool {
        self.seat_wind == Wind::East
    }
}

/// A hand to be scored. The [crate's documentation](crate) has an example.
#[derive(Clone, Copy, Debug)]
pub struct WinningHand<'a> {
    /// The concealed tiles, with the winning one.
    pub hand: Hand,
    pub melds: &'a [Meld],
    /// The winning tile.
    pub tile: Tile,
    pub situation: Situation,
    pub dora_indicators: &'a [Tile],
    /// These count only in riichi.
    pub ura_indicators: &'a [Tile],
}

/// The yaku, han and fu of a win. [`Score::base`] gives its payments.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Score {
    pub yaku: YakuSet,
    /// With dora. Each yakuman that is paid counts 13.
    pub han: u8,
    /// 0 for thirteen orphans.
    pub fu: u8,
    pub dora: u8,
    pub red_fives: u8,
    pub ura_dora: u8,
    /// Those set aside.
    pub norths: u8,
    /// Whether the hand has no open meld.
    pub closed: bool,
    /// Whether the rules count some yakuman twice.
    double_yakuman: bool,
    pub base: BasePoints,
}

impl Score {
    /// A true yakuman, as against a counted one.
    pub fn is_yakuman(&self) -> bool {
        !self.yaku.yakuman().is_empty()
    }

    /// Orders the readings of one hand.
    fn rank(&self) -> impl Ord + use<> {
        (self.base, self.is_yakuman(), self.han, self.fu)
    }

    /// The lines of the result, each with its han.
    pub fn lines(&self) -> impl Iterator<Item = (Yaku, u8)> {
        let bonuses = [
            (Yaku::Dora, self.dora),
            (Yaku::RedFive, self.red_fives),
            (Yaku::Kita, self.norths),
            (Yaku::UraDora, self.ura_dora),
        ];
        let yaku = self.yaku.iter().map(|yaku| (yaku, yaku.han(self.closed, self.double_yakuman)));
        yaku.chain(bonuses.into_iter().filter(|(_, han)| *han > 0))
    }
}

impl WinningHand<'_> {
    /// The value of the best reading, or `None` if the hand is incomplete or has no yaku.
    pub fn score<const N: usize>(&self, rules: &Rules<N>) -> Option<Score> {
        self.score_with_norths(rules, 0)
    }

    /// The same for a seat that has set norths aside.
    pub fn score_with_norths<const N: usize>(&self, rules: &Rules<N>, norths: u8) -> Option<Score> {
        if self.hand.len() + 3 * self.melds.len() != 14 {
            return None;
        }
        let how = self.situation;
        if how.first_draw && how.tsumo && how.is_dealer() && rules.dealer_picks_winning_tile {
            let scores =
                self.hand.iter().filter_map(|tile| WinningHand { tile, ..*self }.best_reading(rules, norths));
            return scores.max_by_key(Score::rank);
        }
        self.best_reading(rules, norths)
    }

    fn best_reading<const N: usize>(&self, rules: &Rules<N>, norths: u8) -> Option<Score> {
        let scorer = Scorer::new(self, rules);
        let bare = Score { closed: scorer.closed, double_yakuman: rules.double_yakuman, ..Score::default() };
        let with_dora = self.add_dora(Score { norths, ..bare }, rules);
        let is_renhou = rules.renhou && self.situation.first_draw && !self.situation.tsumo;
        let mut best: Option<Score> = None;
        let mut keep = |score: Score| {
            let score = value(score, rules);
            if !score.yaku.is_empty() && best.is_none_or(|best| score.rank() > best.rank()) {
                best = Some(score);
            }
        };
        let mut consider = |(yaku, fu): (YakuSet, u8)| {
            keep(Score { yaku, fu, ..with_dora });
            if is_renhou {
                keep(Score { yaku: YakuSet::of(Yaku::Renhou), fu, ..bare });
            }
        };
        scorer.irregular().into_iter().for_each(&mut consider);
        shape::read(*self.hand.counts(), Shape::default(), &mut |shape| {
            shape.waits(self.tile.kind()).for_each(|wait| consider(scorer.standard(shape, wait)));
        });
        best
    }

    fn add_dora<const N: usize>(&self, score: Score, rules: &Rules<N>) -> Score {
        let melded = || self.melds.iter().flat_map(Meld::tiles);
        let count = |indicators: &[Tile]| -> u8 {
            let dora = indicators.iter().map(|indicator| rules.dora_for(*indicator));
            let set_aside = |dora| if dora == Kind::NORTH { score.norths } else { 0 };
            dora.map(|dora| {
                self.hand.count(dora)
                    + set_aside(dora)
                    + melded().filter(|tile| tile.kind() == dora).count() as u8
            })
            .sum()
        };
        Score {
            dora: count(self.dora_indicators),
            ura_dora: if self.situation.riichi { count(self.ura_indicators) } else { 0 },
            red_fives: self.hand.red_count() + melded().filter(|tile| tile.is_red()).count() as u8,
            ..score
        }
    }
}

/// Fills in the han and base points. With a yakuman, other yaku and dora do not count.
fn value<const N: usize>(score: Score, rules: &Rules<N>) -> Score {
    let hans = |yaku: YakuSet| yaku.iter().map(|yaku| yaku.han(score.closed, rules.double_yakuman));
    if score.is_yakuman() {
        let yaku = score.yaku.yakuman();
        let han = if rules.single_yakuman { hans(yaku).fold(0, u8::max) } else { hans(yaku).sum() };
        return Score {
            yaku,
            han,
            dora: 0,
            red_fives: 0,
            ura_dora: 0,
            norths: 0,
            base: BasePoints::yakuman(han),
            ..score
        };
    }
    let han = hans(score.yaku).sum::<u8>() + score.dora + score.red_fives + score.ura_dora + score.norths;
    Score { han, base: BasePoints::new(han, score.fu, rules), ..score }
}
