//! Gomoku records, in the `.psq` format of Piskvork and the Gomocup.
//!
//! A header, `x,y,milliseconds` for each move counted from 1, two names, and Piskvork's code for how
//! the game ended. Leading moves that took no time are a set opening. The header's last number says
//! which name is black: 0 for the first.
//!
//! The Gomocup adds a result, which counts from the end of the opening: 1 if the side to move there
//! won, 2 if the other did, and 0 for a draw.

use std::fmt::Write;

use sha2::{Digest, Sha256};
use yomi_engine::gomoku::{ByColor, Color, Game, Outcome, Point, Rules, SIZE};

use super::Problem;
use super::record::{tidy, unnamed};
use super::transcript::{GAME_LIMIT, MAX_GAMES};
use crate::gomoku::{self, Ending, Event, Misplay};

const MAGIC: &str = "Piskvorky";
/// The code that says nothing of how the game ended.
const NO_CODE: &str = "-1";
const NORMAL_FINISH: i32 = 0;
/// With these two codes, the side to move loses.
const OUT_OF_TIME: i32 = 15;
const ENGINE_ERROR: i32 = -2;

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
        line(&self.names[Color::Black]);
        line(&self.names[Color::White]);
        line(&NO_CODE);
        let result = self.winner().map_or(0, |winner| 1 + u8::from(winner != Color::after(self.opening)));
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
        Some(name) if name == NO_CODE || is_move(&name) || is_psq(&name) => {
            name_of(color, Some(&format!("#{name}")))
        }
        Some(name) => name,
        None => unnamed(color.index()),
    }
}

pub(super) fn is_psq(text: &str) -> bool {
    text.trim_start().split_at_checked(MAGIC.len()).is_some_and(|(start, rest)| {
        start.eq_ignore_ascii_case(MAGIC)
            && rest.trim_start().starts_with(|letter: char| letter.is_ascii_digit())
    })
}

fn is_move(line: &str) -> bool {
    line.split_once(',').is_some_and(|(x, _)| x.trim().parse::<i64>().is_ok())
}

fn malformed(line: usize, cause: impl std::fmt::Display) -> Problem {
    Problem::Malformed(format!("line {line}: {cause}"))
}

/// A line that is not blank, with its number.
type Line<'a> = (usize, &'a str);

/// What a file claims.
struct Claims<'a> {
    /// Each with the number of its line. A move off the board is an error that counts only if another follows.
    moves: Vec<(usize, Result<Point, String>)>,
    opening: usize,
    names: ByColor<Option<&'a str>>,
    code: Option<i32>,
    result: Option<u8>,
    rules: Option<Rules>,
}

/// Each header starts a game.
pub(super) fn read(text: &str) -> Result<Vec<Result<GomokuRecord, Problem>>, Problem> {
    let lines = text.lines().flat_map(|line| line.trim_end_matches('\r').split('\r')).map(str::trim);
    let lines: Vec<Line> = (1..).zip(lines).filter(|(_, line)| !line.is_empty()).collect();
    let games = || lines.chunk_by(|_, (_, next)| !is_psq(next));
    if games().count() > MAX_GAMES {
        return Err(Problem::TooLarge(GAME_LIMIT));
    }
    Ok(games().map(read_game).collect())
}

/// A game that does not state its rules is read as standard, and failing that as freestyle.
fn read_game(lines: &[Line]) -> Result<GomokuRecord, Problem> {
    let claims = parse(lines)?;
    let has_five = |record: &GomokuRecord| matches!(record.game.outcome(), Some(Outcome::Five { .. }));
    match claims.replay(claims.rules.unwrap_or(Rules::Standard)) {
        record if claims.rules.is_some() || record.as_ref().is_ok_and(has_five) => record,
        standard => claims.replay(Rules::Freestyle).ok().filter(has_five).map_or(standard, Ok),
    }
}

fn parse<'a>(lines: &[Line<'a>]) -> Result<Claims<'a>, Problem> {
    let (&header, lines) = lines.split_first().ok_or(Problem::Empty)?;
    let first_named = parse_header(header)?;
    let (moves, ending) = lines.split_at(lines.iter().take_while(|(_, line)| is_move(line)).count());
    let (mut points, mut opening) = (Vec::new(), 0);
    for &(number, line) in moves {
        let fields: Result<Vec<i32>, _> = line.split(',').map(|field| field.trim().parse()).collect();
        let Ok(&[x, y, milliseconds]) = fields.as_deref() else {
            return Err(malformed(number, format_args!("{line:?} is not of the form x,y,milliseconds")));
        };
        let point = Point::at(x.saturating_sub(1), y.saturating_sub(1));
        opening += usize::from(milliseconds == 0 && opening == points.len());
        points.push((
            number,
            point.ok_or_else(|| format!("{x},{y} is off the board: x and y are from 1 to 15")),
        ));
    }

    // A name may be a number too, and a game between people has no names.
    let is_number = |(_, line): &Line| line.parse::<i32>().is_ok();
    let name_count = match ending.iter().take(3).position(|(_, line)| *line == NO_CODE) {
        Some(place) => place,
        None if ending.len() == 1 && is_number(&ending[0]) => 0,
        None => ending.len().min(2),
    };
    let (names, ending) = ending.split_at(name_count);
    let misplaced =
        names.iter().find(|(_, line)| is_move(line)).or(ending.first().filter(|code| !is_number(code)));
    if let Some((number, line)) = misplaced {
        return Err(malformed(
            *number,
            format_args!("after the moves come two names and -1, and not {line:?}"),
        ));
    }
    if let Some((number, _)) = ending.get(2) {
        return Err(malformed(*number, "the file goes on after the result"));
    }
    let (result, rules) =
        ending.get(1).map(|&(number, line)| parse_result(number, line)).transpose()?.unzip();
    Ok(Claims {
        moves: points,
        opening,
        names: ByColor::from_fn(|color| names.get(usize::from(color != first_named)).map(|(_, name)| *name)),
        code: ending.first().and_then(|(_, code)| code.parse().ok()),
        result,
        rules: rules.flatten(),
    })
}

/// Returns the colour of the first name.
fn parse_header((number, header): Line) -> Result<Color, Problem> {
    let fields: Vec<&str> = header.get(MAGIC.len()..).unwrap_or_default().split(',').map(str::trim).collect();
    if !fields[0].replace(char::is_whitespace, "").eq_ignore_ascii_case(&format!("{SIZE}x{SIZE}")) {
        return Err(malformed(
            number,
            format_args!("the board is {:?}, and only 15x15 is supported", fields[0]),
        ));
    }
    match fields.get(2) {
        None | Some(&"0") => Ok(Color::Black),
        Some(&"1") => Ok(Color::White),
        Some(other) => Err(malformed(number, format_args!("the header ends in 0 or 1, and not {other:?}"))),
    }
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
        for (index, (number, point)) in self.moves.iter().enumerate() {
            let placed =
                point.clone().and_then(|point| game.place(point).map_err(|illegal| illegal.to_string()));
            match placed {
                Ok(()) => {}
                // An illegal move loses, and is the last in the file.
                Err(_) if index + 1 == self.moves.len() && game.stop(Some(!Color::after(index))).is_ok() => {}
                Err(illegal) => return Err(malformed(*number, illegal)),
            }
        }
        // A whole game with no times has no opening.
        let is_untimed = self.opening == self.moves.len()
            && game.outcome().is_some_and(|end| !matches!(end, Outcome::Forfeit { .. }));
        let opening = if is_untimed { 0 } else { self.opening.min(game.moves().len()) };

        let first = Color::after(opening);
        let claimed = self.result.map(|result| [None, Some(first), Some(!first)][usize::from(result)]);
        let by_code = match self.code {
            Some(OUT_OF_TIME | ENGINE_ERROR) => Some(Some(!Color::after(game.moves().len()))),
            Some(NORMAL_FINISH) => Some(None),
            _ => None,
        };
        let told =
            |winner: Option<Color>| winner.map_or("a draw".to_owned(), |color| format!("a win for {color}"));
        match (game.outcome().map(Outcome::winner), claimed.or(by_code), self.code) {
            (Some(winner), Some(stated), _) if claimed.is_some() && winner != stated => {
                let (stated, winner) = (told(stated), told(winner));
                return Err(Problem::Malformed(format!(
                    "the result says {stated}, but the moves give {winner}"
                )));
            }
            (Some(_), ..) => {}
            (None, Some(stated), _) => game.stop(stated).expect("the game is not over"),
            (None, None, None | Some(-1)) => {
                return Err(Problem::Malformed(
                    "the game is unfinished: it has no five and no result".to_owned(),
                ));
            }
            (None, None, Some(code)) => {
                return Err(Problem::Malformed(format!(
                    "the game has no five, and ends in the unknown code {code}"
                )));
            }
        }
        Ok(GomokuRecord { game, names: ByColor::from_fn(|color| name_of(color, self.names[color])), opening })
    }
}
