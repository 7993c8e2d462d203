//! Replaying one hand: the record supplies the wall and the choices, and the engine must then say
//! what the record says.

use yomi_engine::mahjong::{
    self as engine, Action, BySeat, KnownTiles, Kyoku, NextStep, Phase, Points, Rules, Seat, Seats, Seed,
    Setup, Tile, Wall,
};

use super::unknown::Gaps;
use super::{Cause, Progress, compare, corrections};
use crate::mjai::generic::{DrawReason, Event, Face, Hora, Move};

/// One hand of a record, with what the rest of the record says about it.
pub(super) struct RecordedHand<'a, const N: usize> {
    pub rules: Rules<N>,
    pub setup: Setup<N>,
    pub seed: Option<Seed>,
    pub events: &'a [Event<N>],
    /// Empty for the first hand.
    pub hand_before: &'a [Event<N>],
    /// The scores that the record states next.
    pub scores_after: Option<BySeat<Points, N>>,
    /// Whether the record has no kan indicator in any hand, so that they count as unknown.
    pub omits_kan_indicators: bool,
    /// Whether the record may stop anywhere in this hand, even where nobody has a decision.
    pub may_stop: bool,
}

impl<const N: usize> RecordedHand<'_, N> {
    /// Plays as far as the record goes, which may be short of the hand's end.
    pub fn play(&self, progress: &mut Progress<N>) -> Result<Kyoku<N>, Cause> {
        let start = progress.mark();
        let mut played = self.play_as_written(progress);
        if self.seed.is_some() || played.as_ref().is_ok_and(|kyoku| self.gives_next_scores(kyoku)) {
            return played;
        }
        let unpaid = corrections::without_stale_payments(self.events, self.hand_before);
        for events in corrections::with_earlier_winners(self.events).into_iter().chain(unpaid) {
            let mut corrected = Progress::default();
            match (RecordedHand { events: &events, ..*self }).play_as_written(&mut corrected) {
                Ok(kyoku) if self.gives_next_scores(&kyoku) => {
                    progress.replace_from(start, corrected);
                    return Ok(kyoku);
                }
                Err(Cause::Missing(_))
                    if matches!(played, Err(Cause::Differs { .. })) && self.scores_after.is_none() =>
                {
                    played =
                        Err(Cause::Missing("the first winner of a double ron, and what that seat was paid"));
                }
                _ => {}
            }
        }
        played
    }

    fn gives_next_scores(&self, kyoku: &Kyoku<N>) -> bool {
        self.scores_after.is_none_or(|scores| {
            scores == kyoku.table().scores()
                || matches!(kyoku.table().next_step(), Some(NextStep::End(end)) if end.scores == scores)
        })
    }

    fn play_as_written(&self, progress: &mut Progress<N>) -> Result<Kyoku<N>, Cause> {
        let tiles = RecordedTiles::of(self.events, self.setup.dealer())?;
        if let Some(seed) = self.seed {
            return self.play_on(seed.wall(&self.setup, &self.rules), progress);
        }
        let start @ (first, _) = progress.mark();
        let mut played = self.play_on(Wall::around(&tiles.known(), &self.rules)?, progress);
        let gaps = Gaps::find(self.rules, &progress.events[first..], &tiles.known());
        if gaps.kan_indicators > 0 && !self.omits_kan_indicators {
            // The payments of a win may rest on the indicator, so its absence is the first thing to report.
            if played.is_ok() || gaps.bear_on_a_win() {
                return Err(Cause::Missing("the dora indicator of a kan"));
            }
        } else if gaps.bear_on_a_win() {
            let (kyoku, found) = self.search(&gaps, &tiles)?;
            progress.replace_from(start, found);
            played = Ok(kyoku);
        }
        gaps.remove_placeholders(&mut progress.events, first);
        played
    }

    /// Finds how many han the unknown indicators gave: the fewest that explain what was paid.
    fn search(&self, gaps: &Gaps<N>, tiles: &RecordedTiles<N>) -> Result<(Kyoku<N>, Progress<N>), Cause> {
        let states_payment = |hora: &Hora<N>| hora.deltas.or(hora.scores).is_some();
        let is_stated = self.events.iter().filter_map(Event::as_hora).all(states_payment);
        let mut fitting = gaps.candidates().into_iter().filter_map(|placeholders| {
            let (kan, ura) = placeholders.split_at(gaps.kan_indicators);
            let (indicators, ura) =
                ([&tiles.indicators, kan].concat(), [&tiles.ura_indicators, ura].concat());
            let known = KnownTiles { indicators: &indicators, ura_indicators: &ura, ..tiles.known() };
            let mut progress = Progress::default();
            let kyoku = self.play_on(Wall::around(&known, &self.rules).ok()?, &mut progress).ok()?;
            let fits = is_stated || self.gives_next_scores(&kyoku);
            fits.then_some((kyoku, progress))
        });
        let found = fitting.next().ok_or(Cause::Missing(gaps.unexplained()))?;
        let pays_otherwise = |(other, _): (Kyoku<N>, _)| other.table().scores() != found.0.table().scores();
        if !is_stated
            && self.scores_after.is_none()
            && (gaps.are_of_both_kinds() || fitting.any(pays_otherwise))
        {
            return Err(Cause::Missing("both the indicators of a win and what was paid for it"));
        }
        Ok(found)
    }

    fn play_on(
        &self,
        wall: Wall<N>,
        Progress { events: log, checks }: &mut Progress<N>,
    ) -> Result<Kyoku<N>, Cause> {
        let mut steps: Vec<&Event<N>> = self.events.iter().filter(|event| !is_unordered(event)).collect();
        sort_winners(&mut steps);

        let first = log.len();
        let mut kyoku = Kyoku::start(self.rules, self.setup, wall, log);
        let (mut rest, mut next) = (&steps[..], first);
        let mut unordered = Vec::new();
        loop {
            while let Some(expected) = log.get(next).map(Event::from) {
                if is_unordered(&expected) {
                    unordered.push(expected);
                } else if let Some((recorded, later)) = rest.split_first() {
                    compare::step(recorded, &expected)?;
                    rest = later;
                    *checks += 1;
                } else if self.may_stop {
                    log.truncate(next);
                    break;
                } else {
                    return Err(Cause::CutOff);
                }
                next += 1;
            }
            match rest.first() {
                None => break,
                Some(extra) if kyoku.is_over() => {
                    return Err(compare::unexpected(extra, "the end of the hand"));
                }
                Some(_) => {}
            }
            let triple_ron = is_triple_ron(&kyoku, rest[0]);
            for seat in kyoku.to_act() {
                let action = if triple_ron { Action::Ron } else { recorded_action(&kyoku, seat, rest)? };
                kyoku.act(seat, action, log).expect("the action was chosen from the legal ones");
            }
        }
        // Tenhou's format cannot hold a riichi without its discard.
        log.pop_if(|last| self.may_stop && matches!(last, engine::Event::Riichi { .. }));
        self.check_unordered(&unordered).map(|()| kyoku)
    }

    fn check_unordered(&self, expected: &[Event<N>]) -> Result<(), Cause> {
        let indicators =
            |events: &[Event<N>]| events.iter().filter_map(Event::as_dora).collect::<Vec<Tile>>();
        let (mut recorded, mut due) = (indicators(self.events), indicators(expected));
        // `play` decides whether indicators may be missing, and a hand that stops may list one early.
        if self.seed.is_none() {
            due.truncate(recorded.len());
        }
        if self.may_stop {
            recorded.truncate(due.len());
        }
        compare::indicators(&recorded, &due)?;
        compare::deposits(self.events, expected)
    }
}

/// Engines differ on where these go, and some leave them out, so they are checked separately.
fn is_unordered<const N: usize>(event: &Event<N>) -> bool {
    matches!(event, Event::Dora { .. } | Event::ReachAccepted { .. } | Event::EndKyoku)
}

/// Some engines list a double ron by seat number rather than in turn.
fn sort_winners<const N: usize>(steps: &mut [&Event<N>]) {
    let turns = |event: &&Event<N>| {
        if let Event::Hora(hora) = event {
            Some(Seats::<N>::turns_after(hora.actor, hora.target))
        } else {
            None
        }
    };
    let first = steps.iter().rposition(|event| turns(event).is_none()).map_or(0, |last| last + 1);
    steps[first..].sort_by_key(turns);
}

/// No record lists the three claims, and some do not name the draw either.
fn is_triple_ron<const N: usize>(kyoku: &Kyoku<N>, upcoming: &Event<N>) -> bool {
    matches!(upcoming, Event::Ryukyoku(draw) if matches!(draw.reason, None | Some(DrawReason::Sanchaho)))
        && kyoku.to_act().into_iter().filter(|seat| kyoku.legal(*seat).contains(&Action::Ron)).count() == 3
}

fn recorded_action<const N: usize>(
    kyoku: &Kyoku<N>,
    seat: Seat,
    upcoming: &[&Event<N>],
) -> Result<Action, Cause> {
    let legal = kyoku.legal(seat);
    let chosen = if let Phase::Offer { .. } = kyoku.table().phase() {
        let rons = upcoming.iter().take_while(|event| matches!(event, Event::Hora(_))).count();
        let mut claims = upcoming[..rons.max(1)].iter().filter_map(|event| Move::from_event(event));
        let Some(claim) = claims.find(|claim| claim.actor == Some(seat)) else { return Ok(Action::Pass) };
        claim
    } else {
        if let Event::Dahai { actor, pai, tsumogiri } = *upcoming[0]
            && actor == seat
            && let Some(discard) =
                legal.iter().find(|action| **action == Action::Discard { tile: pai, tsumogiri })
        {
            return Ok(*discard);
        }
        Move::from_event(upcoming[0])
            .ok_or_else(|| compare::unexpected(upcoming[0], &format!("a move by {seat}")))?
    };
    Ok(chosen.resolve(&kyoku.view(seat), &legal)?)
}

/// The tiles of the wall that a hand's record shows.
#[derive(Default)]
struct RecordedTiles<const N: usize> {
    /// The dealer's first.
    hands: BySeat<Vec<Tile>, N>,
    draws: Vec<Tile>,
    replacements: Vec<Tile>,
    indicators: Vec<Tile>,
    ura_indicators: Vec<Tile>,
}

impl<const N: usize> RecordedTiles<N> {
    fn of(events: &[Event<N>], dealer: Seat) -> Result<RecordedTiles<N>, Cause> {
        let start =
            events[0].as_start_kyoku().ok_or_else(|| compare::unexpected(&events[0], "start_kyoku"))?;
        let shown = |face: &Face| face.0.ok_or(Cause::Masked);
        let mut tiles = RecordedTiles { indicators: vec![start.dora_marker], ..RecordedTiles::default() };
        for (hand, turns) in tiles.hands.0.iter_mut().zip(0..) {
            *hand =
                start.tehais[Seats::<N>::after(dealer, turns)].iter().map(shown).collect::<Result<_, _>>()?;
        }
        let mut replaces = false;
        for event in events {
            match event {
                Event::Tsumo { pai, .. } if std::mem::take(&mut replaces) => {
                    tiles.replacements.push(shown(pai)?)
                }
                Event::Tsumo { pai, .. } => tiles.draws.push(shown(pai)?),
                Event::Ankan { .. } | Event::Kakan { .. } | Event::Daiminkan { .. } | Event::Kita { .. } => {
                    replaces = true
                }
                Event::Dora { dora_marker } => tiles.indicators.push(*dora_marker),
                Event::Hora(hora) if hora.ura().len() > tiles.ura_indicators.len() => {
                    tiles.ura_indicators = hora.ura().to_vec();
                }
                _ => {}
            }
        }
        Ok(tiles)
    }

    fn known(&self) -> KnownTiles<'_, N> {
        KnownTiles {
            hands: self.hands.0.each_ref().map(Vec::as_slice),
            draws: &self.draws,
            replacements: &self.replacements,
            indicators: &self.indicators,
            ura_indicators: &self.ura_indicators,
        }
    }
}
