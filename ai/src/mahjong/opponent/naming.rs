//! How often a few games name their player, which tests whether styles are really personal.

use std::collections::BTreeMap;

use super::Population;
use super::observation::Observation;
use crate::belief::judge;
use crate::mahjong::style::Style;
use crate::mahjong::style::preferences::shift_logits;
use crate::stats::Cluster;

/// A regular has this many games of training, and is to be named from this many of the test.
const REGULAR_GAMES: u32 = 20;
const NAMING_GAMES: usize = 5;

/// Tells regulars apart by their moves, with their styles as they stood after training.
pub(super) struct Naming {
    regulars: Vec<(String, Style)>,
    /// For each regular's games so far: their log loss under each regular's style.
    losses: BTreeMap<String, Vec<Vec<f32>>>,
}

impl Naming {
    pub fn new(styles: &BTreeMap<String, Style>) -> Naming {
        let regulars = styles.clone().into_iter().filter(|(_, style)| style.games() >= REGULAR_GAMES);
        Naming { regulars: regulars.collect(), losses: BTreeMap::new() }
    }

    pub fn add(&mut self, name: &str, population: &Population, observations: &[Observation]) {
        if self.regulars.len() < 2 || self.regulars.iter().all(|(regular, _)| regular != name) {
            return;
        }
        let mut losses = vec![0.0; self.regulars.len()];
        for seen in observations {
            let shared = seen.shifted(population.weights());
            for (loss, (_, style)) in losses.iter_mut().zip(&self.regulars) {
                let mut logits = shared.clone();
                shift_logits(&mut logits, &style.preferences.weights, &seen.traits);
                *loss += judge(logits, seen.chosen).1;
            }
        }
        self.losses.entry(name.to_owned()).or_default().push(losses);
    }

    /// One trial for each run of [`NAMING_GAMES`] games of a regular. The runs do not overlap.
    pub fn trials(&self) -> Vec<Cluster> {
        let named = |games: &[Vec<f32>]| {
            let loss = |index: &usize| games.iter().map(|losses| losses[*index]).sum::<f32>();
            (0..self.regulars.len())
                .min_by(|a, b| loss(a).total_cmp(&loss(b)))
                .map(|index| &self.regulars[index].0)
        };
        let runs = self
            .losses
            .iter()
            .flat_map(|(name, games)| games.chunks_exact(NAMING_GAMES).map(move |run| (name, run)));
        runs.map(|(name, run)| Cluster::of((named(run) == Some(name)).into())).collect()
    }
}
