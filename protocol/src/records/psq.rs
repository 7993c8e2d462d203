//! Gomoku records, in the `.psq` format of Piskvork and the Gomocup.
//!
//! A header, `x,y,milliseconds` for each move counted from 1, two names, `-1`, and the result: the
//! number of the name that won, or 0. Leading moves that took no time are a set opening, and the
//! first name moves first after it.

use std::fmt::Write;

use sha2::{Digest, Sha256};
use yomi_engine::gomoku::{ByColor, Color, Game, Outcome, Point, Rules, SIZE};

use super::Problem;
use super::record::tidy;
use crate::gomoku::{self, Ending, Event, Misplay};

const MAGIC: &str = "Piskvorky";
const END_OF_NAMES: &str = "-1";

/// A finished game.
#[derive(Clone, Debug, PartialEq)]
pub struct GomokuRecord {
    pub game: Game,
    pub names: ByColor<String>,
    /// How many of the first moves were set, and not chosen by the players.
    pub opening: usize,
}

impl GomokuRecord {
    pub fn from_events(log: &[Event]) -> Result<GomokuRecord, Misplay> {
        let Some(Event::StartGame { names, opening, .. }) = log.first() else { return Err(Misplay::NoStart) };
        let names = ByColor::from_fn(|color| name_of(color, Some(&names[color.index()])));
        Ok(GomokuRecord { game: gomoku::replay(log)?, names, opening: (*opening).into() })
    }

    pub fn to_events(&self) -> Vec<Event> {
        let (names, rules, opening) = (self.names.0.clone(), self.game.rules(), self.opening as u8);
        let moves = self.game.moves().iter().enumerate();
        std::iter::once(Event::StartGame { id: None, names, rules, opening })
            .chain(moves.map(|(number, point)| Event::place(Color::after(number), *point)))
            .chain(self.game.outcome().map(|outcome| Event::end(outcome, Ending::Forfeit)))
            .collect()
    }

    pub fn winner(&self) -> Option<Color> {
        self.game.outcome().and_then(Outcome::winner)
    }

    /// The text of a `.psq` file. Thinking times are not kept, so every chosen move took 1 ms.
    pub fn write(&self) -> String {
        let mut text = format!("{MAGIC} {SIZE}x{SIZE}, 11:11, 0\r\n");
        let mut line =
            |line: &dyn std::fmt::Display| write!(text, "{line}\r\n").expect("a string takes any text");
        for (number, point) in self.game.moves().iter().enumerate() {
            line(&format_args!("{},{},{}", point.x() + 1, point.y() + 1, u8::from(number >= self.opening)));
        }
        let first = Color::after(self.opening);
        line(&self.names[first]);
        line(&self.names[!first]);
        line(&END_OF_NAMES);
        let result = self.winner().map_or(0, |winner| 1 + u8::from(winner != first));
        let group = match self.game.rules() {
            Rules::Standard => "Standard",
            Rules::Freestyle => "Freestyle",
        };
        line(&format_args!("{result},{group}"));
        text
    }

    /// SHA-256 of the names, the moves and the result, in hex. Unlike a deal of tiles, the same
    /// moves can well come up between other players. Databases hold these, so the recipe can never change.
    pub fn fingerprint(&self) -> String {
        let moves: String = self.game.moves().iter().map(Point::to_string).collect();
        let ([black, white], winner) = (&self.names.0, self.winner().map_or(2, Color::index));
        format!("{:x}", Sha256::digest(format!("{black}\n{white}\n{moves}\n{winner}")))
    }
}

/// A name that would be read back as something else gets a mark in front.
fn name_of(color: Color, given: Option<&str>) -> String {
    match given.and_then(tidy) {
        Some(name) if name == END_OF_NAMES || is_move(&name) => name_of(color, Some(&format!("#{name}"))),
        Some(name) => name,
        None => format!("Player {}", color.index() + 1),
    }
}

pub(super) fn is_psq(text: &[u8]) -> bool {
    text.trim_ascii_start()
        .get(..MAGIC.len())
        .is_some_and(|start| start.eq_ignore_ascii_case(MAGIC.as_bytes()))
}

fn is_move(line: &str) -> bool {
    line.split_once(',').is_some_and(|(x, _)| x.trim().parse::<i64>().is_ok())
}

fn malformed(line: usize, cause: impl std::fmt::Display) -> Problem {
    Problem::Malformed(format!("line {line}: {cause}"))
}

/// What a file claims.
struct Claims<'a> {
    /// Each with the number of its line.
    moves: Vec<(usize, Point)>,
    opening: usize,
    names: Vec<&'a str>,
    /// 0 for a draw, or which name won, from 1.
    result: Option<u8>,
    rules: Option<Rules>,
}

/// A file that does not state its rules is read as standard, and failing that as freestyle.
pub(super) fn read(text: &str) -> Result<GomokuRecord, Problem> {
    let claims = parse(text)?;
    match claims.rules {
        Some(rules) => claims.replay(rules),
        None => match claims.replay(Rules::Standard) {
            Ok(record) if matches!(record.game.outcome(), Some(Outcome::Five { .. })) => Ok(record),
            standard => claims
                .replay(Rules::Freestyle)
                .ok()
                .filter(|record| matches!(record.game.outcome(), Some(Outcome::Five { .. })))
                .map_or(standard, Ok),
        },
    }
}

fn parse(text: &str) -> Result<Claims<'_>, Problem> {
    let ends: &[char] = if text.contains('\n') { &['\n'] } else { &['\r'] };
    let lines = text
        .split(ends)
        .map(|line| line.trim_matches(|letter: char| letter.is_whitespace() || letter == '\x1a'));
    let mut lines = (1..).zip(lines).filter(|(_, line)| !line.is_empty()).peekable();
    let (number, header) = lines.next().ok_or(Problem::Empty)?;
    let size = header.get(MAGIC.len()..).and_then(|rest| rest.split(',').next()).unwrap_or_default().trim();
    if !size.eq_ignore_ascii_case(&format!("{SIZE}x{SIZE}")) {
        return Err(malformed(number, format_args!("the board is {size:?}, and only 15x15 is supported")));
    }

    let (mut moves, mut opening) = (Vec::new(), 0);
    while let Some((number, line)) = lines.next_if(|(_, line)| is_move(line)) {
        let fields: Result<Vec<i32>, _> = line.split(',').map(|field| field.trim().parse()).collect();
        let Ok(&[x, y, milliseconds]) = fields.as_deref() else {
            return Err(malformed(number, format_args!("{line:?} is not of the form x,y,milliseconds")));
        };
        let point = Point::at(x.saturating_sub(1), y.saturating_sub(1));
        let off_board =
            || malformed(number, format_args!("{x},{y} is off the board: x and y are from 1 to 15"));
        opening += usize::from(milliseconds == 0 && opening == moves.len());
        moves.push((number, point.ok_or_else(off_board)?));
    }
    // A file with no times at all has no opening either.
    if opening == moves.len() {
        opening = 0;
    }

    let mut names = Vec::new();
    while let Some((number, line)) = lines.next().filter(|(_, line)| *line != END_OF_NAMES) {
        if names.len() == 2 || is_move(line) {
            return Err(malformed(
                number,
                format_args!("after the moves come two names and -1, and not {line:?}"),
            ));
        }
        names.push(line);
    }
    let (result, rules) = lines.next().map(|(number, line)| parse_result(number, line)).transpose()?.unzip();
    if let Some((number, _)) = lines.next() {
        return Err(malformed(number, "the file goes on after the result, and can hold only one game"));
    }
    Ok(Claims { moves, opening, names, result, rules: rules.flatten() })
}

/// The Gomocup adds the name of the division, which tells the rules.
fn parse_result(number: usize, line: &str) -> Result<(u8, Option<Rules>), Problem> {
    let (result, division) = line.split_once(',').unwrap_or((line, ""));
    let result = result.trim().parse().ok().filter(|result| *result <= 2);
    let result =
        result.ok_or_else(|| malformed(number, format_args!("the result is 0, 1 or 2, and not {line:?}")))?;
    let division = division.trim().to_lowercase();
    if let Some(other) = ["renju", "caro"].into_iter().find(|other| division.starts_with(other)) {
        return Err(malformed(
            number,
            format_args!("this is a game of {other}, whose rules are not supported"),
        ));
    }
    Ok((result, Rules::ALL.into_iter().find(|rules| division.starts_with(&rules.to_string()))))
}

impl Claims<'_> {
    fn replay(&self, rules: Rules) -> Result<GomokuRecord, Problem> {
        let mut game = Game::new(rules);
        for (number, point) in &self.moves {
            game.place(*point).map_err(|illegal| malformed(*number, illegal))?;
        }
        let first = Color::after(self.opening);
        let claimed = self.result.map(|result| [None, Some(first), Some(!first)][usize::from(result)]);
        let told =
            |winner: Option<Color>| winner.map_or("a draw".to_owned(), |color| format!("a win for {color}"));
        match (game.outcome().map(Outcome::winner), claimed) {
            (Some(winner), Some(claimed)) if winner != claimed => {
                let (claimed, winner) = (told(claimed), told(winner));
                return Err(Problem::Malformed(format!(
                    "the result says {claimed}, but the moves give {winner}"
                )));
            }
            (Some(_), _) => {}
            (None, Some(claimed)) => game.stop(claimed).expect("the game is not over"),
            (None, None) => {
                return Err(Problem::Malformed(
                    "the game is unfinished: it has no five and no result".to_owned(),
                ));
            }
        }
        let names =
            ByColor::from_fn(|color| name_of(color, self.names.get(usize::from(color != first)).copied()));
        Ok(GomokuRecord { game, names, opening: self.opening })
    }
}
