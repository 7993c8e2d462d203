//! Which α to play a hand with.

use yomi_engine::riichi::{Rules, Seat, Setup, placing};

use crate::options::{Options, SpecError};
use crate::riichi::players::Spec;

/// α by the seat's place when the hand begins. There is a row for each of a non-dealer's eight
/// hands, and a last one for the dealer.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct AlphaTable(pub(crate) [[f64; 4]; AlphaTable::ROWS]);

impl AlphaTable {
    pub(crate) const ROWS: usize = 9;
    pub const DEALER_ROW: usize = 8;

    /// The paper's table 1.
    pub const PAPER: AlphaTable = AlphaTable([
        [0.0, 0.0, 0.0, 0.0],
        [0.2, 0.5, 0.6, 0.9],
        [0.2, 0.5, 0.6, 0.9],
        [0.2, 0.5, 0.6, 0.9],
        [0.1, 0.4, 0.7, 1.0],
        [0.1, 0.4, 0.7, 1.0],
        [0.0, 0.3, 0.8, 1.0],
        [0.0, 0.3, 0.8, 1.0],
        [0.6, 0.4, 0.2, 0.0],
    ]);

    /// What `yomi reproduce alpha-learning --size full` prints. Each cell is learned apart from the
    /// others, and 0.3 came out best in all of them.
    pub const LEARNED: AlphaTable = AlphaTable([[0.3; 4]; AlphaTable::ROWS]);

    /// The table that a player uses, if it has an α at all.
    pub fn of(spec: &Spec) -> Option<AlphaTable> {
        let mut options = spec.options().filter(|_| spec.name() == super::ENTRY.name)?;
        AlphaTable::read(&mut options).ok()
    }

    pub(super) fn read(options: &mut Options<'_>) -> Result<AlphaTable, SpecError> {
        let fixed = options.number("alpha", 0.0..=1.0)?;
        let table =
            options.choice("table", &[("paper", AlphaTable::PAPER), ("learned", AlphaTable::LEARNED)])?;
        if let (Some(alpha), Some(_)) = (fixed, table) {
            let wanted = "left out when a table is named".to_owned();
            return Err(SpecError::BadValue { key: "alpha", value: alpha.to_string(), wanted });
        }
        Ok(fixed.map(AlphaTable::fixed).or(table).unwrap_or(AlphaTable::PAPER))
    }

    pub(super) const fn fixed(alpha: f64) -> AlphaTable {
        AlphaTable([[alpha; 4]; AlphaTable::ROWS])
    }

    /// The α with which `seat` plays the hand that begins at `setup`: 0 is all for speed, and 1 all
    /// for points.
    pub fn alpha(&self, rules: &Rules, setup: &Setup, seat: Seat) -> f64 {
        let (row, place) = AlphaTable::cell(rules, setup, seat);
        self.0[row][place]
    }

    /// After its first hand an east-only game reads the last rows, for what matters is how soon the
    /// game ends. Hands past the eighth read the eighth.
    pub fn cell(rules: &Rules, setup: &Setup, seat: Seat) -> (usize, usize) {
        let row = match setup.deal {
            _ if seat == setup.dealer() => AlphaTable::DEALER_ROW,
            0 => 0,
            deal => usize::from(deal + 8 - rules.length.deals()).min(7),
        };
        (row, placing(setup.scores).iter().take_while(|ahead| **ahead != seat).count())
    }
}
