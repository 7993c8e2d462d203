//! Which features a ranker sees, and the options that choose them.

use serde::{Deserialize, Serialize};
use yomi_engine::riichi::{KindCounts, KindSet};

use super::blocks::Splitter;
use super::discards::Discard;
use super::scene::Scene;
use super::sparse::{Features, key};
use super::tree::{Kernel, Marks, Node};
use super::{extended, published};
use crate::options::{Options, SpecError};

const MOST_DECOMPOSITIONS: u8 = 8;

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Form {
    linear: Option<Linear>,
    trees: Option<Trees>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
enum Linear {
    Published,
    Extended,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
struct Trees {
    kernel: Kernel,
    /// A hand is the mean of up to this many trees.
    decompositions: u8,
    marks: bool,
}

pub struct Settings {
    pub form: Form,
    /// The SVM's C.
    pub cost: f32,
    /// Training takes no more discards than this.
    pub positions: usize,
    /// The model keeps this many of the largest weights.
    pub weights: usize,
}

impl Settings {
    pub fn linear(options: &mut Options<'_>) -> Result<Settings, SpecError> {
        let paper = is_paper(options)?;
        let form =
            Form { linear: Some(if paper { Linear::Published } else { Linear::Extended }), trees: None };
        Settings::read(options, form, paper, if paper { 0.1 } else { 0.01 })
    }

    pub fn tree(options: &mut Options<'_>) -> Result<Settings, SpecError> {
        let paper = is_paper(options)?;
        let (largest, decompositions) = if paper { (Kernel::UNLIMITED, 1) } else { (2, 4) };
        let kernel = Kernel {
            lambda: options.number("lambda", 0.01..=1.0)?.unwrap_or(0.4),
            largest: options.number("fragments", 1..=Kernel::UNLIMITED)?.unwrap_or(largest),
        };
        let trees = Trees {
            kernel,
            decompositions: options
                .number("decompositions", 1..=MOST_DECOMPOSITIONS)?
                .unwrap_or(decompositions),
            marks: options.flag("marks")?.unwrap_or(!paper),
        };
        let linear = if paper { Linear::Published } else { Linear::Extended };
        let linear = options.flag("linear")?.unwrap_or(false).then_some(linear);
        // The paper's C is 0.1, but it gives every pair twice, once each way round.
        let cost = if paper {
            0.2
        } else if linear.is_some() {
            0.01
        } else {
            0.05
        };
        Settings::read(options, Form { linear, trees: Some(trees) }, paper, cost)
    }

    fn read(options: &mut Options<'_>, form: Form, paper: bool, cost: f32) -> Result<Settings, SpecError> {
        Ok(Settings {
            form,
            cost: options.number("c", 0.000_01..=100.0)?.unwrap_or(cost),
            positions: options.number("positions", 1..=1_000_000)?.unwrap_or(1_000_000),
            // At 11 bytes a weight, the default stays under 1 MB.
            weights: if paper { 5_000_000 } else { 80_000 },
        })
    }
}

fn is_paper(options: &mut Options<'_>) -> Result<bool, SpecError> {
    Ok(options.choice("form", &[("default", false), ("paper", true)])?.unwrap_or(false))
}

impl Form {
    /// Whether it learns what to do under threat. The paper leaves those positions out.
    pub fn defends(&self) -> bool {
        self.linear == Some(Linear::Extended)
    }

    pub fn is_valid(&self) -> bool {
        self.trees.is_none_or(|Trees { kernel, decompositions, .. }| {
            (0.0..=1.0).contains(&kernel.lambda) && (1..=MOST_DECOMPOSITIONS).contains(&decompositions)
        })
    }

    pub fn features(
        &self,
        scene: &Scene<'_>,
        discards: &[Discard],
        splitter: &mut Splitter,
    ) -> Vec<Features> {
        let most = self.trees.map_or(1, |trees| trees.decompositions.into());
        let standing = published::standing(scene);
        let mut spent = KindCounts::default();
        scene.table().visible().for_each(|tile| spent.add(KindSet::of(tile.kind()) & KindSet::HONORS));
        let describe = |discard: &Discard| {
            let mut features = Features(Vec::with_capacity(128));
            let readings = splitter.decompose(&discard.hand, scene.view.melds(), most);
            if let Some(linear) = self.linear {
                let kind = discard.tile.kind();
                published::hand(scene, discard, &readings[0], &mut features);
                published::opponents(scene, kind, &mut features);
                if discards.iter().all(|other| other.shanten >= discard.shanten) {
                    standing.iter().for_each(|key| features.flag(*key));
                }
                if linear == Linear::Extended {
                    published::combinations(discard, KindSet::of(kind).with_neighbours(), &mut features);
                    extended::discard(scene, discard, discards, &mut features);
                } else {
                    published::combinations(discard, KindSet::ALL, &mut features);
                }
            }
            if let Some(trees) = self.trees {
                let marks = Marks {
                    yakuhai: scene.yakuhai,
                    dora: scene.dora | discard.hand.reds(),
                    spent,
                    held: *discard.hand.counts(),
                };
                let marks = trees.marks.then_some(&marks);
                for blocks in &readings {
                    trees.kernel.map(
                        &Node::of_hand(blocks, marks),
                        1.0 / readings.len() as f32,
                        &mut features,
                    );
                }
            }
            // Attack and defence want different things of the same hand, so they share no weights.
            if self.defends() && !scene.threats.is_empty() {
                features.0.iter_mut().for_each(|(key, _)| *key = key!("threatened", *key));
            }
            features
        };
        discards.iter().map(describe).collect()
    }
}
