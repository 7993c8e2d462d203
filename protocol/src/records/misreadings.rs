//! What the first release made of files that it misread, so that a store can find and replace those games.

use encoding_rs::{BIG5, EUC_KR, GBK, SHIFT_JIS, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252, WINDOWS_1257};
use yomi_engine::gomoku::{Color, Game, Outcome};
use yomi_engine::riichi::BySeat;

use super::{AnyRecord, GomokuRecord, Record};

impl AnyRecord {
    /// The other records that this game's file could have given, had the first release read it.
    pub fn misreadings(&self) -> Vec<AnyRecord> {
        match self {
            AnyRecord::Riichi(record) => {
                let renamed = |names| AnyRecord::Riichi(Record { names: BySeat(names), ..record.clone() });
                taken_for_shift_jis(&record.names.0).into_iter().map(renamed).collect()
            }
            AnyRecord::Sanma(_) => Vec::new(),
            AnyRecord::Gomoku(record) => gomoku(record).into_iter().map(AnyRecord::Gomoku).collect(),
        }
    }
}

/// It took the first name for the side to move after the opening, whatever the header said.
fn gomoku(record: &GomokuRecord) -> Vec<GomokuRecord> {
    let mut misread = Vec::new();
    for names in std::iter::once(record.names.0.clone()).chain(taken_for_shift_jis(&record.names.0)) {
        let mut other = record.clone();
        other.names.0 = names;
        misread.extend([Some(other.clone()), with_other_winner(&other)].into_iter().flatten());
        other.names.0.reverse();
        misread.push(other);
    }
    misread.retain(|other| other != record);
    misread
}

/// It saw no opening if no move followed it, and so counted the result from the first stone.
fn with_other_winner(record: &GomokuRecord) -> Option<GomokuRecord> {
    let Some(Outcome::Forfeit { winner }) = record.game.outcome() else { return None };
    if record.opening < record.game.moves().len() || Color::after(record.opening) == Color::Black {
        return None;
    }
    let mut game = Game::new(record.game.rules());
    record.game.moves().iter().try_for_each(|point| game.place(*point)).ok()?;
    game.stop(Some(!winner)).ok()?;
    Some(GomokuRecord { game, names: record.names.clone(), opening: 0 })
}

fn taken_for_shift_jis<const SEATS: usize>(names: &[String; SEATS]) -> Vec<[String; SEATS]> {
    let code_pages = [WINDOWS_1250, WINDOWS_1251, WINDOWS_1252, WINDOWS_1257, GBK, BIG5, EUC_KR];
    let garbled = code_pages.into_iter().filter_map(|code_page| {
        let garble = |name: &String| {
            let (bytes, _, is_lossy) = code_page.encode(name);
            let text = SHIFT_JIS.decode_without_bom_handling_and_without_replacement(&bytes);
            text.filter(|_| !is_lossy).map(String::from)
        };
        names.iter().map(garble).collect::<Option<Vec<String>>>()?.try_into().ok()
    });
    garbled.filter(|garbled| garbled != names).collect()
}
