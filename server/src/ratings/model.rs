//! What one game does to its players' ratings, by Weng and Lin's Bradley-Terry model, in which a game
//! is a match between each pair of seats.

use skillratings::MultiTeamOutcome;
use skillratings::weng_lin::{WengLinConfig, WengLinRating, weng_lin_multi_team};

use crate::store::{AccountId, Player, Skill};

/// A rating is provisional until it has this many games.
pub(crate) const GAMES_TO_PLACE: u32 = 20;

/// This β puts ratings on Elo's scale: 400 points are odds of 10 to 1 on finishing ahead.
const MODEL: WengLinConfig = WengLinConfig { beta: 122.8, uncertainty_tolerance: 1e-6 };
/// People improve and AI is retrained, so no rating is ever taken as settled.
const LEAST_DEVIATION: f64 = 30.0;
/// An opponent whom a player chose counts only if rated no further below them than this.
const WEAKEST_CHOSEN: f64 = 200.0;

impl Skill {
    pub const NEW: Skill = Skill { rating: 1500.0, deviation: 150.0, games: 0 };

    pub fn is_provisional(self) -> bool {
        self.games < GAMES_TO_PLACE
    }
}

/// A seat of a finished game.
#[derive(Clone, Debug)]
pub(crate) struct Entrant {
    pub player: Player,
    /// Who made the bot.
    pub owner: Option<AccountId>,
    pub is_guest: bool,
    /// From 1. Equal ranks are a draw.
    pub rank: u8,
    pub skill: Skill,
}

#[derive(Clone, Debug)]
pub(crate) struct Contest {
    pub entrants: Vec<Entrant>,
    /// Whether a player picked the opponents, rather than a queue.
    pub chosen: bool,
}

impl Contest {
    /// The first seat of each player whose rating the game moves, with their new skill.
    pub fn outcome(&self) -> Vec<(&Entrant, Skill)> {
        let is_first = |(seat, entrant): &(usize, &Entrant)| {
            self.entrants[..*seat].iter().all(|earlier| earlier.player != entrant.player)
        };
        let players = self.entrants.iter().enumerate().filter(is_first);
        players.filter_map(|(_, entrant)| Some((entrant, self.skill_after(entrant)?))).collect()
    }

    /// An AI with several seats played the matches of them all, each from its rating before the game.
    fn skill_after(&self, player: &Entrant) -> Option<Skill> {
        let before = player.skill;
        let seats = self.entrants.iter().filter(|seat| seat.player == player.player);
        let mut results = seats.filter_map(|seat| self.rate_seat(seat)).peekable();
        results.peek()?;
        let mut after = Skill { games: before.games + 1, ..before };
        for result in results {
            after.rating += result.rating - before.rating;
            after.deviation *= result.uncertainty / before.deviation;
        }
        Some(Skill { deviation: after.deviation.max(LEAST_DEVIATION), ..after })
    }

    fn rate_seat(&self, seat: &Entrant) -> Option<WengLinRating> {
        let opponents = self.entrants.iter().filter(|other| self.counts(other, seat));
        let team = |entrant: &Entrant| {
            let Skill { rating, deviation, .. } = entrant.skill;
            ([WengLinRating { rating, uncertainty: deviation }], MultiTeamOutcome::new(entrant.rank.into()))
        };
        let field: Vec<_> = [seat].into_iter().chain(opponents).map(team).collect();
        let field: Vec<_> = field.iter().map(|(team, rank)| (&team[..], *rank)).collect();
        (field.len() > 1).then(|| weng_lin_multi_team(&field, &MODEL)[0][0])
    }

    /// Whether the result against `opponent` moves the rating of `seat`. It never depends on who won,
    /// which would bias the rating.
    fn counts(&self, opponent: &Entrant, seat: &Entrant) -> bool {
        let related =
            opponent.player == seat.player || (seat.owner.is_some() && seat.owner == opponent.owner);
        let chose = self.chosen && !matches!(seat.player, Player::Ai(_));
        let too_weak = chose && opponent.skill.rating < seat.skill.rating - WEAKEST_CHOSEN;
        // Guests cost nothing to make, and so could be made to lose.
        !related && !too_weak && (seat.is_guest || !opponent.is_guest)
    }
}

#[cfg(test)]
mod tests {
    use rand::rngs::StdRng;
    use rand::{RngExt, SeedableRng};

    use super::*;

    fn member(id: i64, rank: u8) -> Entrant {
        Entrant {
            player: Player::Account(AccountId(id)),
            owner: None,
            is_guest: false,
            rank,
            skill: Skill::NEW,
        }
    }

    fn ai(name: &str, rank: u8) -> Entrant {
        Entrant { player: Player::Ai(name.into()), ..member(0, rank) }
    }

    /// Each moved player's gain, to the nearest point.
    fn gains(entrants: impl Into<Vec<Entrant>>, chosen: bool) -> Vec<(String, i32)> {
        let gain = |(entrant, after): (&Entrant, Skill)| {
            (entrant.player.key(), (after.rating - entrant.skill.rating).round() as i32)
        };
        Contest { entrants: entrants.into(), chosen }.outcome().into_iter().map(gain).collect()
    }

    fn points(entrants: impl Into<Vec<Entrant>>) -> Vec<i32> {
        gains(entrants, false).into_iter().map(|(_, gain)| gain).collect()
    }

    // Between newcomers a match is worth σ² / 2√(2β² + 2σ²) = 41.04 points.
    #[test]
    fn each_pair_of_seats_is_a_match_and_equal_ranks_draw() {
        assert_eq!(points([member(1, 2), member(2, 1), member(3, 4), member(4, 3)]), [41, 123, -123, -41]);
        assert_eq!(points([member(1, 1), member(2, 2)]), [41, -41]);
        assert_eq!(points([member(1, 1), member(2, 1)]), [0, 0]);
        let favourite = Entrant { skill: Skill { rating: 1700.0, ..Skill::NEW }, ..member(1, 1) };
        assert!(matches!(points([favourite, member(2, 1)])[..], [lost, won] if lost < 0 && won > 0));
    }

    #[test]
    fn an_ai_in_several_seats_plays_one_game_and_not_against_itself() {
        let contest =
            Contest { entrants: vec![ai("a", 2), member(1, 1), ai("a", 3), ai("a", 4)], chosen: false };
        assert!(contest.outcome().iter().all(|(_, after)| after.games == 1));
        assert_eq!(points(contest.entrants), [-123, 123]);
        assert_eq!(points([ai("a", 1), member(1, 2), ai("a", 3), ai("a", 4)]), [-41, 41]);
    }

    #[test]
    fn guests_move_only_guests_and_an_owners_bots_not_each_other() {
        let guest = |id, rank| Entrant { is_guest: true, ..member(id, rank) };
        assert_eq!(gains([member(1, 1), guest(2, 2)], false), [("account:2".into(), -41)]);
        assert_eq!(points([guest(1, 1), guest(2, 2)]), [41, -41]);
        let bot = |id, rank| Entrant { owner: Some(AccountId(9)), ..member(id, rank) };
        assert_eq!(points([bot(1, 1), bot(2, 2), member(3, 3)]), [41, 41, -82]);
    }

    #[test]
    fn beating_a_weak_ai_of_ones_choice_never_earns_a_place() {
        let mut contest =
            Contest { entrants: vec![member(1, 1), ai("a", 2), ai("a", 3), ai("a", 4)], chosen: true };
        for _ in 0..100 {
            play(&mut contest);
        }
        let farmer = contest.entrants[0].skill;
        assert!(farmer.is_provisional() && farmer.rating < 1700.0, "{farmer:?}");
        assert!(gains(contest.entrants, false).iter().any(|(player, _)| player == "account:1"));
    }

    #[test]
    fn ratings_find_the_true_gaps() {
        let (strengths, mut rng) = ([0.0, 100.0, 200.0, 300.0], StdRng::seed_from_u64(1));
        let mut contest = Contest { entrants: (0..4).map(|id| member(id, 0)).collect(), chosen: false };
        let mut mean_gap = 0.0;
        for game in 0..3000 {
            // Gumbel noise makes each pair's odds logistic, as Elo's scale has them.
            let form = strengths.map(|strength: f64| strength - 173.7 * (-rng.random::<f64>().ln()).ln());
            for (entrant, own) in contest.entrants.iter_mut().zip(form) {
                entrant.rank = form.iter().filter(|other| **other >= own).count() as u8;
            }
            play(&mut contest);
            if game >= 1000 {
                mean_gap += (contest.entrants[3].skill.rating - contest.entrants[0].skill.rating) / 2000.0;
            }
        }
        assert!((260.0..350.0).contains(&mean_gap), "{mean_gap}");
        assert_eq!(contest.entrants[0].skill.deviation, LEAST_DEVIATION);
    }

    fn play(contest: &mut Contest) {
        for (moved, after) in contest.clone().outcome() {
            let seats = contest.entrants.iter_mut().filter(|seat| seat.player == moved.player);
            seats.for_each(|seat| seat.skill = after);
        }
    }
}
