// Generated from the Rust types. Refresh with: UPDATE_TYPESCRIPT=1 cargo test --test typescript

/**
 * What an account signs in with: nothing, a password or an issued token.
 */
export type AccountKind = "guest" | "member" | "bot";

/**
 * `GET /api/admin/activity`
 */
export type Activity = { waiting_rooms: number, playing_rooms: number, 
/**
 * Websockets and mjsonp connections, on all nodes.
 */
connections: number, };

/**
 * What an opponent really held at a decision.
 */
export type ActualHand = { seat: Seat, shanten: number, waits: Array<Tile>, furiten: boolean, 
/**
 * For a ron on its best wait, without ura dora. `null` if no wait has a yaku.
 */
points: number | null, };

/**
 * One page of a list, newest first.
 */
export type AdminList<T> = { items: Array<T>, 
/**
 * Whether the next page has any.
 */
more: boolean, };

/**
 * The flagship's analysis of one decision, from only what the seat could see.
 */
export type Advice = { 
/**
 * One for each distinct move, with the flagship's choice first.
 */
candidates: Array<Candidate>, 
/**
 * The other three seats, in turn order.
 */
reads: Array<HandRead>, };

/**
 * The results of one AI spec.
 */
export type AiFigures = { spec: string, figures: Figures, versus: Array<Versus>, 
/**
 * Empty for an AI that has no α.
 */
alpha: Array<AlphaUse>, 
/**
 * Of its mean rank.
 */
trend: Array<TrendPoint>, };

/**
 * An entry of `GET /api/players`: an AI that can be given a seat.
 */
export type AiPlayer = { name: string, description_en: string, description_ja: string, 
/**
 * Whether this is the one that fills open seats.
 */
default: boolean, };

/**
 * `GET /api/admin/stats`
 */
export type AiStats = { game: GameKind, 
/**
 * The kinds of game that AI has played at any time.
 */
games_played: Array<GameKind>, 
/**
 * Finished games that are not counted yet.
 */
waiting: number, 
/**
 * How many days each point of a trend covers.
 */
trend_days: number, 
/**
 * The most played first.
 */
players: Array<AiFigures>, };

/**
 * The mean α that `adaptive` played with in one situation.
 */
export type AlphaUse = { 
/**
 * A non-dealer's hand, from 1 to 8, or `null` for the dealer.
 */
hand: number | null, 
/**
 * When the hand began, from 1.
 */
place: number, hands: number, alpha: number, };

/**
 * Why a complete hand may not win.
 */
export type BlockReason = "furiten" | "no_yaku";

/**
 * A tile that completes the hand, but that the seat may not win on.
 */
export type BlockedWin = { pai: Tile, reason: BlockReason, };

/**
 * A bot and its new token, which is never shown again.
 */
export type BotCredentials = { id: number, name: string, token: string, };

/**
 * An entry of `GET /api/bots`.
 */
export type BotInfo = { id: number, name: string, 
/**
 * False once its token has been revoked.
 */
has_token: boolean, };

/**
 * One value for each seat.
 */
export type BySeat<T> = Array<T>;

/**
 * A predicted chance (`said`), and how often the event then happened (`seen`).
 */
export type CalibrationPoint = { said: number, seen: Mean, };

/**
 * A move, and the hand that it would leave.
 */
export type Candidate = { action: Move, 
/**
 * The tile discarded, or after a call or riichi the one that the flagship would discard.
 */
discard: Tile | null, 
/**
 * How strongly the flagship leans to this move. These add up to one.
 */
preference: number, expected_rank: number, win_chance: number, 
/**
 * The points expected of a win, or 0 where the flagship sees none worth playing for.
 */
hand_value: number, 
/**
 * 0 is tenpai, and -1 a win.
 */
shanten: number, 
/**
 * The tiles that would bring the hand a step closer.
 */
improvers: Array<Tile>, 
/**
 * The unseen copies of the improvers.
 */
acceptance: number, 
/**
 * The chance that the discard deals in. It is 0 only if that is impossible.
 */
risk: number, 
/**
 * The seat that it is most likely to deal in to.
 */
feared: Seat | null, 
/**
 * Why the flagship's choice is better than this move, the weightiest first. Empty for the choice itself.
 */
reasons: Array<Reason>, 
/**
 * What this move has over the flagship's choice.
 */
merits: Array<Reason>, };

/**
 * A player's results at one kind of game.
 */
export type Career = { game: GameKind, figures: Figures, 
/**
 * The latest games, oldest first.
 */
recent: Array<GameFigures>, };

/**
 * Time for each decision, and a bank for the long ones that is refilled every hand.
 */
export type Clock = { turn_ms: number, bank_ms: number, };

/**
 * `DELETE /api/me`
 */
export type Confirmation = { 
/**
 * A guest has none.
 */
password: string, };

/**
 * A new session. Browsers also get the token as a cookie.
 */
export type Credentials = { token: string, name: string, };

/**
 * A candidate, by its index, whose discard `seat` could have won on.
 */
export type DealIn = { candidate: number, seat: Seat, 
/**
 * Without ura dora, counters and deposits.
 */
points: number, };

/**
 * An AI that plays as one person does.
 */
export type DoubleInfo = { 
/**
 * What seats it in a new room.
 */
spec: string, 
/**
 * The person's.
 */
name: string, 
/**
 * How many games it has learned from.
 */
games: number, own: boolean, };

/**
 * `PUT /api/me/double`
 */
export type DoubleSharing = { shared: boolean, };

/**
 * `GET /api/doubles`
 */
export type Doubles = { 
/**
 * Whether others may seat the caller's double.
 */
shared: boolean, 
/**
 * Those that the caller may seat: their own first, and then by games.
 */
doubles: Array<DoubleInfo>, };

export type DrawReason = "fanpai" | "nagashimangan" | "kyushukyuhai" | "sufonrenta" | "suchareach" | "sukaikan" | "sanchaho";

export type EndGame = { 
/**
 * With the deposits left on the table given to first place.
 */
scores?: BySeat<number>, 
/**
 * From 1 to 4.
 */
ranks?: BySeat<number>, 
/**
 * Each seat's gain with placement bonuses, in points: 42300 is usually shown as +42.3.
 */
results?: BySeat<number>, 
/**
 * The seed of every wall, in hex.
 */
seed?: string, 
/**
 * A time limit ended the game before its rules would have.
 */
time_up?: boolean, };

/**
 * Who may enter.
 */
export type Entrants = "people" | "bots" | "anybody";

/**
 * Somebody who has entered.
 */
export type Entry = { account: number, name: string, kind: PlayerKind, checked_in: boolean, };

/**
 * The kind of an error, for programs to match on.
 */
export type ErrorCode = "malformed" | "invalid_name" | "name_taken" | "invalid_password" | "wrong_password" | "banned" | "too_large" | "rate_limited" | "unauthorized" | "forbidden" | "not_found" | "conflict" | "room_full" | "illegal" | "stale" | "replaced" | "unavailable" | "internal";

/**
 * `GET /api/games/{id}/expectations`
 */
export type Expectations = { 
/**
 * The caller's seat, if its moves were predicted from the caller's earlier games. All other
 * moves are predicted as a stranger's would be.
 */
personal: number | null, 
/**
 * One for each stone, in the order of play.
 */
moves: Array<ExpectedMove>, };

/**
 * Where the AI expected one stone.
 */
export type ExpectedMove = { 
/**
 * A five or an open four was there to be made or stopped.
 */
forced: boolean, 
/**
 * The likeliest first. Points with less than 1% are left out.
 */
points: Array<ExpectedPoint>, };

/**
 * A point, and the chance that the stone goes there.
 */
export type ExpectedPoint = { x: number, y: number, chance: number, };

/**
 * Why the answer is right.
 */
export type Explanation = { "type": "move", advice: Advice, candidates: Array<number>, } | { "type": "wait", events: Array<MjaiEvent>, 
/**
 * By seat: the chance of tenpai that the flagship reads.
 */
tenpai: Array<number>, 
/**
 * For each option.
 */
clues: Array<WaitClue>, waits: Array<Tile>, } | { "type": "value", events: Array<MjaiEvent>, clues: Array<ValueClue>, 
/**
 * What the flagship expects from what is on the table.
 */
estimate: number, 
/**
 * For a ron on its best wait.
 */
points: number, yakus: Array<[Yaku, number]>, } | { "type": "scoring", win: Hora, fu: Array<[FuSource, number]>, };

/**
 * A tile, or `"?"` where the receiver may not see it.
 */
export type Face = string;

/**
 * How a player has done at one kind of game.
 */
export type Figures = { games: number, 
/**
 * Seats played. An AI can have several in one game.
 */
seats: number, 
/**
 * How many seats ended in each rank. With two seats to a game: wins, draws and losses.
 */
finishes: Array<number>, rank: Mean, riichi: RiichiFigures | null, 
/**
 * An AI's time for a decision that offered a choice.
 */
thinking_ms: Mean | null, };

/**
 * What earns fu.
 */
export type FuSource = { "type": "win" } | { "type": "seven_pairs" } | { "type": "closed_ron" } | { "type": "tsumo" } | { "type": "triplet", tile: Tile, concealed: boolean, kan: boolean, } | { "type": "pair", tile: Tile, } | { "type": "wait" } | { "type": "open_minimum" };

/**
 * One game, summed over the seats that the player had in it.
 */
export type GameFigures = { 
/**
 * Empty if the game is private to others, and then `played_at` is only its day.
 */
id: string, 
/**
 * In milliseconds since the Unix epoch.
 */
played_at: number, seats: number, places: number, hands: number, wins: number, deal_ins: number, riichis: number, calls: number, };

/**
 * The games that a server plays.
 */
export type GameKind = "riichi" | "gomoku" | "sanma";

/**
 * A decision in a finished game.
 */
export type GameMoment = { game: string, seat: number, 
/**
 * How many of the record's events came before it.
 */
at: number, };

/**
 * How well one game's moves were predicted, before that game was learned from.
 */
export type GamePrediction = { 
/**
 * Empty if the game is private to others.
 */
game: string, positions: number, top1: number, log_loss: number, 
/**
 * Without the player's style.
 */
baseline_log_loss: number, };

/**
 * `GET /api/games/{id}/ratings`
 */
export type GameRatingReport = { 
/**
 * The table was rated, but its AI was short of time, so the game counts for nobody.
 */
ai_starved: boolean, 
/**
 * The game is rated, and has not been counted yet.
 */
pending: boolean, 
/**
 * By seat. `null` where the game moved no rating.
 */
seats: Array<RatingChange | null>, };

/**
 * What one game did to its players' ratings.
 */
export type GameRatings = { 
/**
 * The game is rated, and has not been counted yet.
 */
pending: boolean, 
/**
 * By seat. `null` where the game moved no rating.
 */
seats: Array<RatingChange | null>, };

/**
 * Why a game ended.
 */
export type GomokuEnding = "five" | "resignation" | "time" | "forfeit" | "draw";

/**
 * One line of a gomoku log, and one frame of its websocket.
 */
export type GomokuEvent = { "type": "start_game", 
/**
 * The receiver's seat. Absent for a watcher and in a record.
 */
id?: number | null, names: [string, string], rules: GomokuRules, 
/**
 * How many of the first stones were set beforehand, in an imported game.
 */
opening: number, } | { "type": "place", actor: number, x: number, y: number, } | { "type": "end_game", winner: number | null, reason: GomokuEnding, 
/**
 * The stones that won, as `[x, y]`.
 */
row: Array<[number, number]>, 
/**
 * 1 for a win, and otherwise 0.
 */
scores: [number, number], 
/**
 * In a draw both are first.
 */
ranks: [number, number], };

/**
 * An answer to a prompt.
 */
export type GomokuMove = { "type": "place", x: number, y: number, } | { "type": "resign" };

/**
 * Which rows win. Neither has forbidden moves or an opening rule.
 */
export type GomokuRules = "standard" | "freestyle";

/**
 * How a move compares with the flagship's, from best to worst.
 */
export type Grade = "best" | "close" | "inaccuracy" | "mistake" | "blunder";

/**
 * `POST /api/puzzles/{id}/answer`
 */
export type Guess = { 
/**
 * An index in the question's options.
 */
option: number, 
/**
 * For a wait: who is ready.
 */
seat?: Seat, };

/**
 * Shares of the hands played.
 */
export type HandRates = { hands: number, win_rate: number, deal_in_rate: number, riichi_rate: number, call_rate: number, };

/**
 * What the flagship reads in another seat's hand.
 */
export type HandRead = { seat: Seat, tenpai: number, 
/**
 * What dealing in to it would cost, on average.
 */
points: number, 
/**
 * The likeliest first. Empty while tenpai is too unlikely for them to mean much.
 */
waits: Array<LikelyWait>, };

/**
 * A player's record against one other.
 */
export type HeadToHead = { player: number, name: string, games: number, above: number, below: number, 
/**
 * The player's points in those games, less the other's.
 */
difference: number, };

/**
 * What the rules say about a seat's own hand, so that the client need hold none of them.
 */
export type Hints = { 
/**
 * The waits of the hand as it stood after its last discard, if it was tenpai.
 */
tenpai: Tenpai | null, 
/**
 * On the seat's turn: each discard that would leave it tenpai.
 */
discards: Array<TenpaiDiscard>, 
/**
 * Set while the latest tile drawn or discarded completes the hand, but cannot win it.
 */
blocked: BlockedWin | null, };

/**
 * `GET /api/games`
 */
export type History = { 
/**
 * Newest first.
 */
games: Array<PastGame>, 
/**
 * The `before` that asks for the next page, if there is one.
 */
next: string | null, };

/**
 * A win. A double ron is two of these, with running scores.
 */
export type Hora = { actor: Seat, 
/**
 * The discarder, or the winner again for a self-draw.
 */
target: Seat, pai?: Tile, 
/**
 * The concealed tiles, without the winning one.
 */
hora_tehais: Array<Tile>, uradora_markers: Array<Tile>, 
/**
 * `uradora_markers` as other bots spell it.
 */
ura_markers: Array<Tile>, 
/**
 * Each line of the result with its han. A yakuman has 13, a double one 26.
 */
yakus: Array<[Yaku, number]>, fu?: number, fan?: number, limit?: Limit, 
/**
 * The hand's value, without counters and deposits.
 */
hora_points?: number, 
/**
 * The liable seat.
 */
pao?: Seat, deltas?: BySeat<number>, scores?: BySeat<number>, };

/**
 * The fields of [`Rules`] that a table sets for itself.
 *
 * ```
 * use yomi_engine::riichi::{HouseRules, Rules};
 *
 * let mut house_rules = HouseRules::default();
 * house_rules.open_tanyao = Some(false);
 * let rules = house_rules.apply(Rules::EMA)?;
 * assert_eq!(HouseRules::between(&Rules::EMA, &rules), house_rules);
 * # Ok::<(), yomi_engine::riichi::InvalidRules>(())
 * ```
 */
export type HouseRules = Partial<Rules>;

/**
 * A refused game, and the cause.
 */
export type ImportFault = { file: string, 
/**
 * From 0.
 */
hand: number | null, message: string, };

/**
 * The games of an upload, counted by what became of them.
 */
export type ImportReport = { imported: number, duplicates: number, refused: number, 
/**
 * The first of those refused.
 */
faults: Array<ImportFault>, };

/**
 * An entry of `GET /api/admin/names`.
 */
export type ImportedName = { name: string, games: number, account: number | null, account_name: string | null, };

/**
 * `GET /api/admin/names`
 */
export type ImportedNames = { names: Array<ImportedName>, 
/**
 * The `after` of the next page, if there is one.
 */
next: string | null, };

/**
 * Lets people sign up, at `/sign-up?invitation=CODE`.
 */
export type Invitation = { code: string, uses_left: number, expires_at: number, };

/**
 * `GET /api/admin/jobs/{id}`
 */
export type Job = { id: number, task: JobTask, status: JobStatus, 
/**
 * From 0 to 1.
 */
progress: number, 
/**
 * Set when the job ends. An import updates it as it goes.
 */
outcome: JobOutcome | null, 
/**
 * In milliseconds since the Unix epoch.
 */
created_at: number, finished_at: number | null, };

/**
 * What a job produced, or why it failed.
 */
export type JobOutcome = { "kind": "imported" } & ImportReport | { "kind": "trained", version: number, status: VersionStatus, } | { "kind": "played" } & MatchReport | { "kind": "relearned", games: number, } | { "kind": "too_few_games", needed: number, found: number, } | { "kind": "failed", message: string, };

/**
 * How far a job has got.
 */
export type JobStatus = "queued" | "running" | "done" | "failed" | "cancelled";

/**
 * What a job is to do.
 */
export type JobTask = { "kind": "import", files: number, first_file: string, 
/**
 * `null` works each game's rules out.
 */
rules: Preset | null, } | { "kind": "retrain", spec: string, } | { "kind": "arena" } & NewMatch | { "kind": "relearn", name: string, account: number, };

/**
 * `POST /api/leagues/{id}/members`
 */
export type Joining = { invitation: string, };

/**
 * One player on the leaderboard.
 */
export type LadderRow = { 
/**
 * From 1, among the kind of player asked for. A provisional rating has none.
 */
place: number | null, 
/**
 * An account's id, or `ai:SPEC`.
 */
player: string, name: string, kind: PlayerKind, rating: number, 
/**
 * One standard deviation.
 */
deviation: number, games: number, 
/**
 * Too few games for a place on the ladder.
 */
provisional: boolean, };

/**
 * `GET /api/leaderboard`
 */
export type Leaderboard = { 
/**
 * Best first, and the provisional after all the others.
 */
rows: Array<LadderRow>, 
/**
 * Whether there is a later page.
 */
more: boolean, 
/**
 * A rating is provisional until it has this many games.
 */
games_to_place: number, };

/**
 * `GET /api/leagues/{id}`
 */
export type League = { id: string, settings: LeagueSettings, 
/**
 * Whether `/api/tournaments/{id}` has more to say of it.
 */
is_tournament: boolean, seats: number, 
/**
 * What a game's final scores add up to, if they must.
 */
total_score: number | null, 
/**
 * The caller's.
 */
role: LeagueRole | null, 
/**
 * Organisers may, and so may the server's admins.
 */
may_organise: boolean, 
/**
 * The code that lets its holder join. Only those who may organise are told.
 */
invitation: string | null, players: Array<LeaguePlayer>, 
/**
 * Those that are waiting or playing.
 */
tables: Array<RoomInfo>, };

/**
 * A change to a league. People are given by their ids as players, so that no name outlives its account.
 */
export type LeagueAction = { "kind": "founded" } | { "kind": "changed_settings" } | { "kind": "renewed_invitation" } | { "kind": "joined" } | { "kind": "set_role", player: number, role: LeagueRole | null, } | { "kind": "linked", player: number, to: number | null, } | { "kind": "imported", games: number, } | { "kind": "reported", number: number, seats: Array<SeatScore>, } | { "kind": "corrected", number: number, before: Array<SeatScore>, after: Array<SeatScore>, reason: string, } | { "kind": "voided", number: number, reason: string, } | { "kind": "restored", number: number, } | { "kind": "penalised", player: number, points: number, reason: string, } | { "kind": "lifted_penalty", player: number, points: number, } | { "kind": "set_status", status: TournamentStatus, } | { "kind": "replaced", player: number, substitute: number | null, };

/**
 * `GET /api/leagues/{id}/log`
 */
export type LeagueLog = { 
/**
 * Newest first.
 */
items: Array<LeagueLogEntry>, more: boolean, };

/**
 * Who did what, and when.
 */
export type LeagueLogEntry = { done_at: number, 
/**
 * A player's id, or `null` for the command line.
 */
by: number | null, action: LeagueAction, };

/**
 * Somebody whom a league knows: a member, a name in its results, or an AI that filled a seat.
 */
export type LeaguePlayer = { id: number, name: string, kind: PlayerKind, 
/**
 * A bare name has none.
 */
account: number | null, role: LeagueRole | null, 
/**
 * The player who gets this name's results.
 */
linked_to: number | null, };

/**
 * One game of a league.
 */
export type LeagueResult = { 
/**
 * From 1, in the order in which the league got its results.
 */
number: number, played_at: number, source: ResultSource, 
/**
 * The game that can be replayed, if there is one.
 */
game: string | null, 
/**
 * A tournament's round, from 1.
 */
round: number | null, 
/**
 * What its rules make the scores add up to.
 */
total_score: number | null, corrected: boolean, 
/**
 * Why it does not count, if it was voided.
 */
void: string | null, seats: Array<ResultSeat>, };

/**
 * `GET /api/leagues/{id}/results`
 */
export type LeagueResults = { 
/**
 * Newest first.
 */
items: Array<LeagueResult>, more: boolean, };

/**
 * What a member may do.
 */
export type LeagueRole = "member" | "organiser";

/**
 * `POST /api/leagues` and `PUT /api/leagues/{id}`, which answer with the [`League`].
 */
export type LeagueSettings = { name: string, description: string, 
/**
 * Keep the league and its games from all but its members.
 */
members_only: boolean, 
/**
 * Only games from then on count. Times are in milliseconds since the Unix epoch.
 */
starts_at: number | null, 
/**
 * Only games before then count.
 */
ends_at: number | null, table: LeagueTable, ranking: Ranking, 
/**
 * A player with fewer games has no place.
 */
least_games: number, };

/**
 * `GET /api/leagues/{id}/standings`
 */
export type LeagueStandings = { 
/**
 * Everybody with a game or a penalty, best first. AI is left out.
 */
rows: Array<StandingRow>, 
/**
 * How many results count.
 */
games: number, penalties: Array<Penalty>, };

/**
 * A league or a tournament in a list.
 */
export type LeagueSummary = { id: string, name: string, game: GameKind, members_only: boolean, games: number, 
/**
 * The caller's.
 */
role: LeagueRole | null, };

/**
 * How a league's games are played. The fields are those of [`NewRoom`].
 */
export type LeagueTable = { game: GameKind, length: Length, rules: Preset, house_rules: HouseRules, variant: GomokuRules, pace: Pace, clock: Clock | null, 
/**
 * The AI that fills a table. Without one a league's table waits for people, and a tournament's gets the default.
 */
ai: string | null, };

/**
 * `POST /api/leagues/{id}/uploads`
 */
export type LeagueUpload = { added: number, 
/**
 * Games that the league had already.
 */
duplicates: number, faults: Array<ImportFault>, };

/**
 * `GET /api/leagues`
 */
export type Leagues = { 
/**
 * The caller's own first, then the newest.
 */
items: Array<LeagueSummary>, };

/**
 * A player's mistakes of one kind.
 */
export type Leak = { kind: LeakKind, mistakes: number, cost: number, 
/**
 * `null` unless the later half of the games differs from the earlier by more than chance would explain.
 */
trend: LeakTrend | null, 
/**
 * The costliest first.
 */
worst: Array<LeakExample>, };

/**
 * A mistake, and where it is in its game's review.
 */
export type LeakExample = { game: string, seat: number, at: number, cost: number, moves: MoveComparison, };

/**
 * The part of the game in which a mistake lies.
 */
export type LeakKind = "efficiency" | "pushing" | "folding" | "calls" | "riichi" | "last_hands";

/**
 * Which way a leak's cost for each hand has gone.
 */
export type LeakTrend = "better" | "worse";

/**
 * `GET /api/me/leaks`
 */
export type Leaks = { 
/**
 * The games that have been reviewed, oldest first.
 */
games: Array<ReviewedGame>, 
/**
 * How many more are to be. Each request reviews a few, so ask again until there are none.
 */
pending: number, 
/**
 * Every kind, the costliest first.
 */
leaks: Array<Leak>, };

/**
 * One habit of a style. A shift above zero means that the player has more of it than the population.
 */
export type LearnedHabit = { habit: string, 
/**
 * In log odds, or for the `_value` habits in log points.
 */
shift: number, uncertainty: number, 
/**
 * The standard deviation expected among players.
 */
usual_spread: number, };

/**
 * `GET /api/players/{player}/style`: how the AI reads a player.
 */
export type LearnedStyle = { games: number, 
/**
 * Measured from the other people if there are enough, and else from the AI's model of people.
 */
habits: Array<LearnedHabit>, comparison: StyleComparison, 
/**
 * Oldest first.
 */
predictions: Array<GamePrediction>, };

/**
 * The last round that is always played.
 */
export type Length = "east" | "south";

/**
 * A tile that an opponent may be waiting on.
 */
export type LikelyWait = { pai: Tile, 
/**
 * The chance that the seat can win on it, if it is tenpai.
 */
chance: number, };

/**
 * The named levels at which fu stop counting.
 */
export type Limit = "mangan" | "haneman" | "baiman" | "sanbaiman" | "yakuman";

/**
 * An entry of `GET /api/admin/rooms`.
 */
export type LiveRoom = { room: RoomInfo, opened_at: number, };

/**
 * What one visitor sees of the lobby.
 */
export type Lobby = { 
/**
 * People and bots who are connected.
 */
online: number, 
/**
 * Games in progress, listed or not.
 */
games: number, 
/**
 * Listed tables with an open seat, newest first.
 */
open: Array<RoomInfo>, 
/**
 * Listed games in progress, those with the most people first.
 */
playing: Array<RoomInfo>, 
/**
 * The visitor's unfinished games, newest first.
 */
yours: Array<RoomInfo>, };

/**
 * A frame of `/ws/lobby`.
 */
export type LobbyNotice = { "type": "lobby" } & Lobby | { "type": "pong" };

/**
 * An entry of `GET /api/admin/log`.
 */
export type LoggedAction = { done_at: number, 
/**
 * The admin's name, or `null` if it was done on the command line.
 */
admin: string | null, 
/**
 * A fixed word, such as `ban`.
 */
action: string, 
/**
 * What it was done to. An account is `account:ID`.
 */
subject: string, 
/**
 * The name of that account, while it exists.
 */
subject_name: string | null, };

/**
 * One player's figures in an arena match. Rates are per hand.
 */
export type MatchPlayer = { spec: string, rank: Mean, rank_shares: Array<number>, win_rate: number, deal_in_rate: number, riichi_rate: number, call_rate: number, win_points: number, thinking_ms: number, };

/**
 * The result of an arena match.
 */
export type MatchReport = { games: number, hands: number, 
/**
 * In the order entered.
 */
players: Array<MatchPlayer>, };

/**
 * `GET /api/me`
 */
export type Me = { id: number, kind: AccountKind, admin: boolean, name: string, 
/**
 * The unfinished rooms in which the caller has a seat.
 */
rooms: Array<string>, };

/**
 * A mean over games.
 */
export type Mean = { mean: number, 
/**
 * The half-width of its 95% interval, if there is enough to judge by.
 */
ci95: number | null, };

export type MjaiEvent = { "type": "start_game" } & StartGame | { "type": "start_kyoku" } & StartKyoku | { "type": "tsumo", actor: Seat, pai: Face, } | { "type": "dahai", actor: Seat, pai: Tile, tsumogiri: boolean, } | { "type": "chi", actor: Seat, target: Seat, pai: Tile, consumed: [Tile, Tile], } | { "type": "pon", actor: Seat, target: Seat, pai: Tile, consumed: [Tile, Tile], } | { "type": "daiminkan", actor: Seat, target: Seat, pai: Tile, consumed: [Tile, Tile, Tile], } | { "type": "ankan", actor: Seat, consumed: [Tile, Tile, Tile, Tile], } | { "type": "kakan", actor: Seat, pai: Tile, consumed: [Tile, Tile, Tile], } | { "type": "kita", actor: Seat, pai: Tile, } | { "type": "dora", dora_marker: Tile, } | { "type": "reach", actor: Seat, } | { "type": "reach_accepted", actor: Seat, deltas?: BySeat<number> | null, scores?: BySeat<number> | null, } | { "type": "hora" } & Hora | { "type": "ryukyoku" } & Ryukyoku | { "type": "end_kyoku" } | { "type": "end_game" } & EndGame;

/**
 * An entry of `GET /api/admin/models`.
 */
export type ModelInfo = { name: string, 
/**
 * The metric by which one version is better than another.
 */
metric: string, lower_is_better: boolean, 
/**
 * `null` for the shipped weights.
 */
live: number | null, 
/**
 * From 0 to 1 while a new version is being trained, whoever started that.
 */
training: number | null, };

/**
 * A move has the shape of the event that it would cause. Offered moves have every field that
 * applies; an answer may leave out whatever is not needed to tell it from the others.
 */
export type Move = { type: MoveKind, actor?: Seat, target?: Seat, pai?: Tile, consumed?: Array<Tile>, tsumogiri?: boolean, reason?: DrawReason, };

/**
 * A hand, with the move that was played from it and the flagship's.
 */
export type MoveComparison = { hand: Array<Tile>, played: PlannedMove, best: PlannedMove, };

export type MoveKind = "dahai" | "reach" | "chi" | "pon" | "daiminkan" | "ankan" | "kakan" | "hora" | "ryukyoku" | "none" | "kita";

/**
 * What happens when several seats call ron on one tile.
 */
export type MultipleRon = "head_bump" | "double" | "triple";

/**
 * `POST /api/members` and `POST /api/sessions`
 */
export type NameAndPassword = { name: string, password: string, };

/**
 * `POST /api/admin/names`
 */
export type NameLink = { name: string, 
/**
 * `null` unlinks the name.
 */
account: number | null, };

/**
 * `POST /api/guests`
 */
export type NewGuest = { name: string, };

/**
 * `POST /api/admin/invitations`
 */
export type NewInvitation = { 
/**
 * How many people may sign up with it.
 */
uses: number, days: number, };

/**
 * `POST /api/admin/jobs/arena`
 */
export type NewMatch = { 
/**
 * Four specs of built-in players.
 */
players: Array<string>, games: number, seed: number, length: Length, };

/**
 * The answer to `POST /api/admin/people/{id}/password`, which is never shown again.
 */
export type NewPassword = { password: string, };

/**
 * `POST /api/leagues/{id}/penalties`
 */
export type NewPenalty = { player: number, 
/**
 * How many are taken off.
 */
points: number, reason: string, };

/**
 * `POST /api/rooms`, which answers with the [`RoomInfo`].
 */
export type NewRoom = { game: GameKind, length: Length, rules: Preset, 
/**
 * Fields of the engine's `Rules`, laid over the preset. A table that has any is never rated.
 */
house_rules?: HouseRules, 
/**
 * Which rows win at gomoku. `length` and the rules above are for riichi.
 */
variant: GomokuRules, pace: Pace, 
/**
 * `null` turns the clock off.
 */
clock: Clock | null, 
/**
 * In seat order: `"me"`, `"open"`, an AI's spec, `"double"` or `"double:ACCOUNT"`.
 */
seats: Array<string>, 
/**
 * Draw lots for the seats when play starts.
 */
shuffle_seats: boolean, 
/**
 * Show the table in the lobby.
 */
listed: boolean, 
/**
 * Count the game on the ladder. It needs a clock, and AI with no options in every other seat.
 */
rated: boolean, 
/**
 * Let the players ask the AI for help. Such a table is never rated.
 */
practice: boolean, };

/**
 * `POST /api/tournaments`, which answers with the [`Tournament`].
 */
export type NewTournament = { league: LeagueSettings, format: TournamentFormat, };

/**
 * `POST /api/admin/jobs/retrain`
 */
export type NewTraining = { 
/**
 * `MODEL[:key=value,...]`
 */
spec: string, };

/**
 * Frames from the server that every client gets. `M` is the game's move.
 */
export type Notice<M = Move> = { "type": "request_action", request_id: number, possible_actions: Array<M>, 
/**
 * Absent when the clock is off.
 */
time?: TimeLeft | null, } | { "type": "error", code: ErrorCode, message: string, request_id?: number | null, } | { "type": "paused", cause: PauseCause, message: string, } | { "type": "resumed" };

/**
 * Whom an AI played against.
 */
export type OpponentKind = "people" | "bots";

/**
 * `PUT /api/uploads/{id}/seat`
 */
export type OwnSeat = { 
/**
 * `null` if the uploader did not play in the game.
 */
seat: number | null, };

/**
 * Whether a table pauses between moves.
 */
export type Pace = "human" | "instant";

/**
 * `PUT /api/me/password`
 */
export type PasswordChange = { current: string, new: string, };

/**
 * A finished game, as one player's history lists it.
 */
export type PastGame = { id: string, game: GameKind, length: Length | null, 
/**
 * When play began, or else when the record was imported, in milliseconds since the Unix epoch.
 */
at: number, imported: boolean, rated: boolean, practice: boolean, seats: Array<PastSeat>, 
/**
 * The seat of the player asked about: the first, if they had several.
 */
seat: number, 
/**
 * What the game did to that player's rating.
 */
rating: RatingChange | null, };

/**
 * One seat of a finished game.
 */
export type PastSeat = { name: string, kind: PlayerKind, 
/**
 * An account's id, or `ai:SPEC`. An unlinked imported name has none, nor has a deleted account.
 */
player: string | null, 
/**
 * A record that stops short of the game's end has no score or rank.
 */
score: number | null, rank: number | null, };

/**
 * Why play stands still.
 */
export type PauseCause = "database" | "disk_full" | "organiser";

/**
 * What a win is paid, without counters and deposits.
 */
export type Payment = { "type": "ron", points: number, } | { "type": "tsumo", each: number, dealer: number | null, };

/**
 * Points that an organiser has taken off.
 */
export type Penalty = { id: number, player: number, points: number, reason: string, given_at: number, };

/**
 * An entry of `GET /api/admin/people`: a guest, a member or a bot.
 */
export type Person = { id: number, kind: AccountKind, name: string, admin: boolean, banned: boolean, 
/**
 * The name of whoever made this bot, unless the operator did.
 */
owner: string | null, 
/**
 * A bot cannot sign in while its owner is banned.
 */
owner_banned: boolean, created_at: number, tokens: number, 
/**
 * Finished games.
 */
games: number, };

/**
 * A move, with the discard that it is or that follows it.
 */
export type PlannedMove = { action: Move, discard: Tile | null, };

/**
 * Who had a seat: a person, an outside bot or a built-in AI.
 */
export type PlayerKind = "human" | "bot" | "ai";

/**
 * `PUT /api/leagues/{id}/players/{player}/link`
 */
export type PlayerLink = { 
/**
 * A member's id as a player, or `null` to undo the link.
 */
to: number | null, };

/**
 * `GET /api/leagues/{id}/players/{player}`
 */
export type PlayerSeason = { standing: StandingRow, mean_score: number | null, best_score: number | null, 
/**
 * Over the games that have a record.
 */
hands: HandRates | null, progress: Progress, 
/**
 * Those met most often first.
 */
head_to_head: Array<HeadToHead>, };

export type Preset = "tenhou" | "mahjong-soul" | "m-league" | "ema" | "wrc";

/**
 * The body of every HTTP error, and of an `error` frame.
 */
export type Problem = { code: ErrorCode, message: string, };

/**
 * `GET /api/players/{player}`
 */
export type Profile = { 
/**
 * As in the path: an account's id, `ai:SPEC` or `name:NAME`.
 */
player: string, name: string, kind: ProfileKind, 
/**
 * The imported names that are linked to the account.
 */
aliases: Array<string>, 
/**
 * One for each kind of game that it has played, the most played first.
 */
careers: Array<Career>, 
/**
 * Whether the caller is this player.
 */
own: boolean, 
/**
 * Whether the caller may ask for its style.
 */
style_visible: boolean, };

/**
 * Whose profile it is.
 */
export type ProfileKind = "guest" | "member" | "bot" | "ai" | "imported";

/**
 * An entry of `GET /api/leagues/{id}/progress`: the running total of a player's results.
 */
export type Progress = { player: number, name: string, steps: Array<ProgressStep>, };

/**
 * A total, after so many of the league's games.
 */
export type ProgressStep = { games: number, at: number, total: number, };

/**
 * `POST /api/admin/models/{model}/promote`
 */
export type Promotion = { version: number, };

/**
 * A position and a question, without the answer.
 */
export type Puzzle = { id: string, kind: PuzzleKind, 
/**
 * `null` for one that is unrated.
 */
rating: number | null, 
/**
 * Whether it is one of the caller's own mistakes.
 */
own: boolean, seat: Seat, 
/**
 * The hand so far as that seat saw it: mjai events, from a `start_game`.
 */
events: Array<MjaiEvent>, question: Question, };

/**
 * What a puzzle asks.
 */
export type PuzzleKind = "discard" | "push" | "call" | "riichi" | "wait" | "value" | "scoring";

/**
 * `GET /api/me/puzzles`
 */
export type PuzzleProgress = { rating: number, 
/**
 * Whether too few puzzles are behind the rating for it to mean much.
 */
provisional: boolean, 
/**
 * Rated puzzles, by the first answer to each.
 */
attempted: number, solved: number, 
/**
 * Whether today's puzzle was solved. `null` until it is tried.
 */
daily: boolean | null, 
/**
 * Own mistakes that are to be tried now, and those that come back later.
 */
mistakes_due: number, mistakes_waiting: number, };

/**
 * How a guess fared.
 */
export type PuzzleResult = { solved: boolean, answer: Guess, explanation: Explanation, 
/**
 * What it did to the caller's puzzle rating. Only the first answer to a rated puzzle counts.
 */
rating_change: number | null, 
/**
 * When an own mistake comes back, in milliseconds since the Unix epoch. `null` once it is learned.
 */
returns_at: number | null, };

/**
 * The options of a puzzle, of which a [`Guess`] names one.
 */
export type Question = { "type": "move", options: Array<PlannedMove>, } | { "type": "wait", options: Array<Tile>, } | { "type": "value", of: Seat, options: Array<number>, } | { "type": "scoring", tile: Tile, 
/**
 * The yaku that the tiles do not show, such as riichi.
 */
circumstances: Array<Yaku>, ura_markers: Array<Tile>, options: Array<Payment>, };

/**
 * `POST /api/quick-match`, which answers with the [`RoomInfo`] once there is a table.
 */
export type QuickMatch = { game: GameKind, length: Length, };

/**
 * The expected final rank after `at` events of the record.
 */
export type RankOutlook = { at: number, expected_rank: number, };

/**
 * What the standings are ordered by.
 */
export type Ranking = { "by": "total" } | { "by": "average" } | { "by": "best_run", games: number, };

/**
 * What one game did to a rating.
 */
export type RatingChange = { before: number, after: number, provisional: boolean, };

/**
 * An entry of `GET /api/players/{player}/ratings`: one for each game in which the player is rated.
 */
export type RatingHistory = { game: GameKind, 
/**
 * After each of the latest games, oldest first.
 */
history: Array<RatingPoint>, rating: number, 
/**
 * One standard deviation.
 */
deviation: number, games: number, 
/**
 * Too few games for a place on the ladder.
 */
provisional: boolean, };

/**
 * A rating just after one game.
 */
export type RatingPoint = { 
/**
 * The game's id.
 */
id: string, 
/**
 * In milliseconds since the Unix epoch.
 */
at: number, rating: number, deviation: number, };

/**
 * One way in which a move is better than another. `other` is the other move's figure, `tile` is what
 * this move discards, and `kept` is what the other does. Counts of tiles are of unseen copies.
 */
export type Reason = { "kind": "about_equal" } | { "kind": "wins", points: number, } | { "kind": "plays_on" } | { "kind": "redeals" } | { "kind": "worth_playing", win_chance: number, } | { "kind": "safer", risk: number, other: number, seat: Seat, safety: Safety | null, } | { "kind": "not_worth_pushing", shanten: number, win_chance: number, } | { "kind": "worth_pushing", win_chance: number, points: number, } | { "kind": "safe_again", tile: Tile, } | { "kind": "keeps_safe_tile", kept: Tile, } | { "kind": "no_kan" } | { "kind": "keeps_guard" } | { "kind": "closer", shanten: number, other: number, } | { "kind": "ready_at_draw" } | { "kind": "avoids_furiten" } | { "kind": "wider", tiles: number, other: number, gained: Array<Tile>, } | { "kind": "wider_wait", tiles: number, other: number, gained: Array<Tile>, } | { "kind": "easier_wait" } | { "kind": "steps_back", tiles: number, other: number, } | { "kind": "better_wait_later", tiles: number, other: number, } | { "kind": "wider_later", tiles: number, other: number, } | { "kind": "more_upgrades", tiles: number, other: number, } | { "kind": "isolated", tile: Tile, kept: Tile, partners: [number, number] | null, } | { "kind": "call_gains_nothing" } | { "kind": "extra_draw" } | { "kind": "sets_north_aside" } | { "kind": "guest_wind", tile: Tile, kept: Tile, } | { "kind": "keeps_value_honor", kept: Tile, } | { "kind": "keeps_dora", kept: Tile, } | { "kind": "keeps_yaku", yaku: Yaku, } | { "kind": "call_loses_yaku", yaku: Yaku, } | { "kind": "gives_yaku" } | { "kind": "avoids_no_yaku" } | { "kind": "stays_closed" } | { "kind": "stays_silent" } | { "kind": "richer", points: number, other: number, } | { "kind": "likelier", win_chance: number, other: number, } | { "kind": "leads", points: number, } | { "kind": "trails", points: number, place: number, };

/**
 * `POST /api/tournaments/{id}/replacements`
 */
export type Replacement = { 
/**
 * An account whose table is still waiting for it. It is seated no more, unless it is checked in again.
 */
absent: number, 
/**
 * An entrant with no seat in this round, or `null` for an AI.
 */
substitute: number | null, };

/**
 * `GET /api/games/{id}`. The events are at `/api/games/{id}/record`.
 */
export type ReplayInfo = { id: string, game: GameKind, 
/**
 * Whether it came from a file, and was not played on this server.
 */
imported: boolean, 
/**
 * In milliseconds since the Unix epoch. A file may not say.
 */
played_at: number | null, seats: Array<PastSeat>, 
/**
 * The caller's seat.
 */
you: number | null, };

/**
 * How one player ended a game.
 */
export type ResultSeat = { player: number, name: string, score: number, rank: number, points: number, };

/**
 * How a league came by a result.
 */
export type ResultSource = "played" | "imported" | "typed";

/**
 * `GET /api/games/{id}/review?seat=`
 */
export type Review = { seat: Seat, 
/**
 * Every time that the seat had more than one move, in the order of play.
 */
decisions: Array<ReviewedDecision>, 
/**
 * Indices in `decisions` of the inaccuracies and worse, the costliest first.
 */
mistakes: Array<number>, 
/**
 * The expected rank whenever the seat was to move, and last the rank that it finished in.
 */
outlook: Array<RankOutlook>, };

/**
 * One decision of the player, beside the flagship's advice.
 */
export type ReviewedDecision = { 
/**
 * How many of the record's events come before it.
 */
at: number, advice: Advice, 
/**
 * The index of the player's move among the candidates.
 */
played: number, 
/**
 * The expected places that it gave up against the flagship's choice. Never below 0.
 */
cost: number, grade: Grade, 
/**
 * What the other seats really held, in the order of `advice.reads`.
 */
hands: Array<ActualHand>, 
/**
 * The candidates whose discard another seat could have won on.
 */
deal_ins: Array<DealIn>, };

/**
 * One reviewed game.
 */
export type ReviewedGame = { id: string, hands: number, 
/**
 * In the order of `leaks`.
 */
costs: Array<number>, };

/**
 * Rates are per hand. Points are without counters and deposits.
 */
export type RiichiFigures = { hands: number, win_rate: Mean, deal_in_rate: Mean, riichi_rate: Mean, call_rate: Mean, 
/**
 * At the game's end.
 */
score: Mean, win_points: Mean | null, win_turn: Mean | null, deal_in_points: Mean | null, };

/**
 * `PUT /api/leagues/{id}/members/{player}`
 */
export type RoleChange = { role: LeagueRole, };

/**
 * `GET /api/rooms/{id}`
 */
export type RoomInfo = { id: string, status: RoomStatus, game: GameKind, length: Length, rules: Preset, 
/**
 * What differs from the preset, if anything does.
 */
house_rules?: HouseRules, variant: GomokuRules, pace: Pace, clock: Clock | null, listed: boolean, rated: boolean, practice: boolean, seats: Array<SeatInfo>, 
/**
 * The caller's seat.
 */
you: number | null, 
/**
 * Whether the caller made the room, and so may `POST /api/rooms/{id}/start` to give the open seats to AI.
 */
host: boolean, 
/**
 * The room that `POST /api/rooms/{id}/rematch` has opened for the same players. Only they are told.
 */
rematch: string | null, 
/**
 * No seat may be open, but a newcomer would get that of a player who has been away for a while.
 */
has_lapsed_seat?: boolean, league?: RoomLeague, };

/**
 * The league or tournament in which a room's game counts.
 */
export type RoomLeague = { id: string, 
/**
 * Whether the host may give the open seats to AI.
 */
allows_ai: boolean, 
/**
 * A tournament's, from 1.
 */
round: number | null, is_final: boolean, 
/**
 * Until the hand in play is the last, counted from when this was sent.
 */
time_left_ms: number | null, };

/**
 * How far a room's game has got.
 */
export type RoomStatus = "waiting" | "playing" | "finished" | "abandoned";

/**
 * Stored with every game, so a field added later needs a `#[serde(default)]` that keeps old games
 * as they were played.
 */
export type Rules = { length: Length, starting_points: number, 
/**
 * What the leader needs for the game to end, where there is an extension.
 */
target_points: number, 
/**
 * Results count from here. What that leaves over (the oka) goes to first place.
 */
return_points: number, 
/**
 * Placement bonuses, first place first.
 */
uma: Array<number>, 
/**
 * Whether some fives are red.
 */
red_fives: boolean, 
/**
 * How many fives are red in man, pin and sou, if `red_fives` is set. One each unless stated.
 */
red_five_counts?: [number, number, number], open_tanyao: boolean, 
/**
 * 4 han 30 fu and 3 han 60 fu are rounded up to a mangan.
 */
kiriage_mangan: boolean, 
/**
 * 13 han is a yakuman rather than a sanbaiman.
 */
counted_yakuman: boolean, 
/**
 * Big four winds and the three perfect waits count twice.
 */
double_yakuman: boolean, 
/**
 * A pair of a wind that is both the seat's and the round's earns 4 fu rather than 2.
 */
double_wind_fu: boolean, multiple_ron: MultipleRon, 
/**
 * Nine terminals, four winds, four riichi and four kans end a hand.
 */
abortive_draws: boolean, nagashi_mangan: boolean, 
/**
 * A score below zero ends the game, and riichi needs 1,000 points.
 */
bankruptcy: boolean, 
/**
 * One more round of sudden death is played while nobody has the target.
 */
extension: boolean, 
/**
 * The extension ends as soon as anybody has the target, even if the dealer would deal again.
 */
strict_sudden_death?: boolean, 
/**
 * A last dealer who wins, and then leads with the target, ends the game.
 */
agari_yame: boolean, 
/**
 * The same for a last dealer who is tenpai at a draw.
 */
tenpai_yame: boolean, 
/**
 * At a draw, a hand is tenpai even if its own melds hold the rest of every tile that it waits on.
 */
melded_wait_is_tenpai: boolean, 
/**
 * Letting a winning tile pass causes furiten even if a ron on it would have had no yaku.
 */
yakuless_pass_is_furiten: boolean, 
/**
 * The discard after a fourth kan may be called, which puts the abortive draw off.
 */
calls_after_four_kans: boolean, 
/**
 * Riichi may be declared by a seat that will not draw again, except on the last tile.
 */
late_riichi: boolean, 
/**
 * An open or added kan shows its indicator before the replacement draw, as a closed kan does.
 */
immediate_kan_dora: boolean, kokushi_robs_closed_kan: boolean, 
/**
 * A liable seat answers for every yakuman in the hand, not just the one that it fed.
 */
liability_covers_stacked: boolean, 
/**
 * Feeding a fourth kan makes a seat liable.
 */
four_kans_liability: boolean, 
/**
 * Tied seats share a rank and split its bonuses. Otherwise the earlier seat is ahead.
 */
shared_ties: boolean, 
/**
 * Each of several winners is paid the counters. Otherwise only the next in turn is.
 */
counters_to_every_winner?: boolean, 
/**
 * Each of several winners takes their own deposit back, and the next in turn takes only the rest.
 */
winners_keep_deposits?: boolean, 
/**
 * Deposits left at the end go to nobody. Otherwise they go to first place.
 */
forfeit_last_deposits?: boolean, 
/**
 * Of several yakuman in one hand, only the greatest is paid.
 */
single_yakuman?: boolean, 
/**
 * A ron before the seat's first draw and any call is worth at least a mangan, and needs no other yaku.
 */
renhou?: boolean, 
/**
 * A closed kan in riichi needs a triplet that is one in every reading of the hand, as well as the same wait.
 */
riichi_kan_keeps_sets?: boolean, 
/**
 * A dealer who wins on the first draw is scored as if any of the 14 tiles had been the winning one.
 */
dealer_picks_winning_tile?: boolean, 
/**
 * What the seats that are not ready at a draw pay together to those that are.
 */
tenpai_payments?: number, };

/**
 * A hand that nobody won.
 */
export type Ryukyoku = { reason?: DrawReason, 
/**
 * The seat that showed nine terminals.
 */
actor?: Seat, tenpais?: BySeat<boolean>, 
/**
 * Hands that are not shown are hidden here too.
 */
tehais?: BySeat<Array<Face>>, deltas?: BySeat<number>, scores?: BySeat<number>, };

/**
 * What makes a tile safe, or safer, against one seat.
 */
export type Safety = "genbutsu" | "suji" | "kabe" | "honor";

/**
 * `POST /api/leagues/{id}/results`, and `PUT /api/leagues/{id}/results/{number}` to correct one.
 */
export type ScoreSheet = { 
/**
 * From the first dealer on, since that may settle a tie.
 */
seats: Array<SheetSeat>, 
/**
 * Riichi sticks left on the table, which are in nobody's score yet.
 */
deposits: number, 
/**
 * Now if left out, or for a correction as it was.
 */
played_at: number | null, 
/**
 * Why a result is corrected.
 */
reason: string, };

/**
 * A place at the table, fixed for the whole game. Seat 0 deals first.
 *
 * Its own methods of turn order are for four players. [`Seats`] has them for any table.
 */
export type Seat = number;

/**
 * Who has a seat.
 */
export type SeatInfo = { "kind": "open" } | { "kind": "human", name: string, connected: boolean, } | { "kind": "bot", name: string, connected: boolean, } | { "kind": "ai", name: string, };

/**
 * A final score, as the log keeps it.
 */
export type SeatScore = { player: number, score: number, };

/**
 * How a round's tables are made up. Either way the winds are spread evenly.
 */
export type Seating = "mixed" | "by_standing";

/**
 * A line of a score sheet.
 */
export type SheetSeat = { 
/**
 * A member's name stands for that member. Any other is a player of its own.
 */
name: string, score: number, };

/**
 * `POST /api/members`
 */
export type SignUp = { 
/**
 * An invitation's code, where the server asks for one.
 */
invitation: string | null, name: string, password: string, };

/**
 * What a client may send other than a move.
 */
export type Signal = { "type": "ready" } | { "type": "ping" } | { "type": "say", phrase: TablePhrase, } | { "type": "advise", request_id: number, };

/**
 * `GET /api/site`, which even a private server answers.
 */
export type Site = { name: string, 
/**
 * Signing up needs an invitation.
 */
invite_only: boolean, no_guests: boolean, 
/**
 * Nothing is shown to anybody who has not signed in.
 */
require_sign_in: boolean, };

/**
 * One player's season.
 */
export type StandingRow = { player: number, name: string, 
/**
 * `null` with too few games. Players with equal points share a place.
 */
place: number | null, 
/**
 * What the league ranks by, less penalties.
 */
points: number, 
/**
 * The sum of the player's results.
 */
total: number, penalty: number, games: number, 
/**
 * How many games they ended in each rank.
 */
placings: Array<number>, mean_rank: number | null, 
/**
 * A tournament's finalists come before all others.
 */
finalist: boolean, };

export type StartGame = { 
/**
 * The receiver's seat. A record has none.
 */
id?: Seat, names: Array<string>, rules?: Rules, 
/**
 * SHA-256 of the seed that `end_game` reveals, in hex.
 */
seed_hash?: string, };

export type StartKyoku = { bakaze: Wind, 
/**
 * From 1 to 4.
 */
kyoku: number, honba: number, kyotaku?: number, oya: Seat, dora_marker: Tile, scores?: BySeat<number>, tehais: BySeat<[Face, Face, Face, Face, Face, Face, Face, Face, Face, Face, Face, Face, Face]>, };

/**
 * What can be said of a player beside the others.
 */
export type StyleComparison = { 
/**
 * The other people who have `games_needed` games or more.
 */
people: number, 
/**
 * With fewer people than this, nothing is claimed.
 */
people_needed: number, games_needed: number, 
/**
 * The clearest first. Only riichi has them.
 */
findings: Array<StyleFinding>, };

/**
 * A habit that shows in both halves of a player's games, with its evidence.
 */
export type StyleFinding = { tendency: string, 
/**
 * The decisions in which it could show. Older games count for less.
 */
spots: number, 
/**
 * The share of those in which it did.
 */
rate: number, 
/**
 * The other people's share, in spots of the same kinds.
 */
others_rate: number, 
/**
 * The size of the difference, in standard errors.
 */
clarity: number, 
/**
 * Up to three examples, newest first.
 */
moments: Array<GameMoment>, };

/**
 * How much a player's style lowers the log loss of predicting their moves.
 */
export type StyleGain = { 
/**
 * An account's id, or `name:NAME`.
 */
player: string, name: string, games: number, gain: Mean, };

/**
 * `GET /api/admin/styles`: how well the players' moves were predicted, each game before it was learned from.
 */
export type StyleStats = { 
/**
 * How many days each point of a trend covers.
 */
trend_days: number, log_loss: Array<TrendPoint>, 
/**
 * Without the styles.
 */
baseline_log_loss: Array<TrendPoint>, 
/**
 * `baseline_log_loss` less `log_loss`, over the whole range.
 */
gain: Mean | null, 
/**
 * The players with the most games, over all of their games.
 */
players: Array<StyleGain>, 
/**
 * Whether the styles are being learned again. Until that is done, these figures stand still.
 */
relearning: boolean, };

/**
 * `GET /api/tournaments/{id}/call`
 */
export type TableCall = { 
/**
 * Where the caller is to play now.
 */
room: string | null, 
/**
 * Whether they may yet be called to a table.
 */
is_entered: boolean, };

/**
 * The fixed phrases of table chat. There is no free text, so no hand can be given away.
 */
export type TablePhrase = "hello" | "good_luck" | "well_played" | "ouch" | "thanks" | "sorry" | "one_moment" | "good_game";

/**
 * The waits of a ready hand.
 */
export type Tenpai = { waits: Array<Wait>, furiten: boolean, };

/**
 * A discard, and the waits that it would leave.
 */
export type TenpaiDiscard = { pai: Tile, tenpai: Tenpai, };

/**
 * A tile as players tell it apart: a kind, or one of the three red fives. Written as in mjai.
 */
export type Tile = string;

/**
 * A prompt's clock, counted from when the frame was sent.
 */
export type TimeLeft = { grace_ms: number, bank_ms: number, deadline_ms: number, };

/**
 * `GET /api/tournaments/{id}`
 */
export type Tournament = { id: string, format: TournamentFormat, status: TournamentStatus, 
/**
 * The latest to have started, from 1. A final is the one after the last.
 */
round: number, is_final: boolean, 
/**
 * What is left of this round's time limit.
 */
time_left_ms: number | null, 
/**
 * What is left of the break, once this round is over.
 */
break_left_ms: number | null, entries: Array<Entry>, 
/**
 * This round's.
 */
tables: Array<TournamentTable>, };

/**
 * `PUT /api/tournaments/{id}/format`. A change holds from the round in play on.
 */
export type TournamentFormat = { entrants: Entrants, 
/**
 * Not counting a final.
 */
rounds: number, seating: Seating, 
/**
 * The leaders play one more game, and keep their points.
 */
has_final: boolean, 
/**
 * From a round's start, after which the hand in play is the last.
 */
time_limit_seconds: number | null, 
/**
 * How long a table waits for a player who has not come.
 */
wait_seconds: number, 
/**
 * Between a round's end and the next one's start.
 */
break_seconds: number, };

/**
 * One seat of such a table.
 */
export type TournamentSeat = { account: number | null, name: string, kind: PlayerKind, 
/**
 * The table is waiting for this player.
 */
absent: boolean, 
/**
 * At the game's end.
 */
score: number | null, };

/**
 * How far a tournament has got.
 */
export type TournamentStatus = "entry" | "check_in" | "running" | "paused" | "finished";

/**
 * A tournament in a list.
 */
export type TournamentSummary = { status: TournamentStatus, id: string, name: string, game: GameKind, members_only: boolean, games: number, 
/**
 * The caller's.
 */
role: LeagueRole | null, };

/**
 * One table of a round.
 */
export type TournamentTable = { room: string, status: RoomStatus, 
/**
 * From the first dealer on.
 */
seats: Array<TournamentSeat>, };

/**
 * `GET /api/tournaments`
 */
export type Tournaments = { items: Array<TournamentSummary>, };

/**
 * A mean over one period.
 */
export type TrendPoint = { 
/**
 * When its period begins, in milliseconds since the Unix epoch.
 */
from: number, games: number, value: Mean, };

/**
 * A game that is its uploader's alone. The routes under `/api/games/{id}` serve it to whoever has its id.
 */
export type Upload = { id: string, game: GameKind, 
/**
 * In milliseconds since the Unix epoch.
 */
uploaded_at: number, seats: Array<PastSeat>, 
/**
 * The uploader's seat, once it is known.
 */
seat: number | null, };

/**
 * `GET /api/uploads`
 */
export type Uploads = { 
/**
 * Newest first.
 */
items: Array<Upload>, 
/**
 * How many an account may keep.
 */
limit: number, };

/**
 * What an open hand shows of its value, with the han that this is worth.
 */
export type ValueClue = { "type": "yakuhai", tile: Tile, han: number, } | { "type": "flush", han: number, } | { "type": "triplets", han: number, } | { "type": "simples", han: number, } | { "type": "dora", han: number, };

/**
 * Why a version was promoted or not.
 */
export type VerdictReason = "clear_gain" | "no_clear_gain" | "loss_on_reference";

/**
 * An entry of `GET /api/admin/models/{model}/versions`.
 */
export type VersionInfo = { version: number, status: VersionStatus, spec: string, 
/**
 * In milliseconds since the Unix epoch.
 */
created_at: number, training_games: number, held_out_games: number, 
/**
 * On the held-out games.
 */
metrics: { [key in string]: Mean }, 
/**
 * The version that was live, or `null` for the shipped weights.
 */
rival: number | null, 
/**
 * On the same games.
 */
rival_metrics: { [key in string]: Mean }, 
/**
 * Each chance given, with how often it came true. Empty for a model that gives no chances.
 */
calibration: Array<CalibrationPoint>, 
/**
 * `null` for a version from before verdicts were kept.
 */
verdict: VersionVerdict | null, };

/**
 * Whether a trained version plays, and if not, why.
 */
export type VersionStatus = "live" | "replaced" | "rejected" | "rolled_back";

/**
 * How a new version was judged. Gains are in the model's metric, paired by game; above zero is better.
 */
export type VersionVerdict = { reason: VerdictReason, 
/**
 * Over the live version, on the held-out games.
 */
gain: Mean, 
/**
 * Over the shipped version, on the project's own games. Measured only after a clear gain.
 */
reference_gain: Mean | null, 
/**
 * The loss that is allowed there.
 */
allowed_loss: number | null, };

/**
 * An AI's results against one opponent or group.
 */
export type Versus = { 
/**
 * `people`, `bots` or `ai:SPEC`.
 */
opponent: string, games: number, 
/**
 * How often it finished above that opponent, a tie being half.
 */
ahead: Mean, };

/**
 * `PUT /api/leagues/{id}/results/{number}/void`
 */
export type Voiding = { reason: string, };

/**
 * A tile that would complete the hand.
 */
export type Wait = { pai: Tile, 
/**
 * Copies that this seat cannot see.
 */
left: number, 
/**
 * Whether a ron on it would have a yaku.
 */
has_yaku: boolean, };

/**
 * What the table says of one tile as a ready seat's wait.
 */
export type WaitClue = { 
/**
 * `null` if nothing speaks against it.
 */
safety: WaitSafety | null, 
/**
 * The flagship's chance that the seat can win on it.
 */
chance: number, };

/**
 * Why a tile is unlikely to be a seat's wait.
 */
export type WaitSafety = "genbutsu" | "suji" | "kabe" | "spent_honor" | "other_suit";

/**
 * Frames that only a connection opened with `?client=web` gets. `H` is the game's hints, and `A` its advice.
 */
export type WebNotice<H = Hints, A = Advice> = { "type": "room", room: RoomInfo, } | { "type": "synced" } | { "type": "hints", hints: H, } | { "type": "prompt_closed", request_id: number, timed_out: boolean, } | { "type": "intermission", wait_ms: number, } | { "type": "said", seat: number, phrase: TablePhrase, } | { "type": "watchers", count: number, } | { "type": "pong" } | { "type": "advice", request_id: number, advice: A | null, };

/**
 * A seat wind or a round wind. Written as in mjai.
 */
export type Wind = "E" | "S" | "W" | "N";

/**
 * Every line that a result can show, in the order shown. The kinds of dora, and a north set aside, add han but are no yaku.
 */
export type Yaku = "riichi" | "double_riichi" | "ippatsu" | "menzen_tsumo" | "chankan" | "rinshan" | "haitei" | "houtei" | "pinfu" | "tanyao" | "iipeikou" | "seat_wind" | "round_wind" | "haku" | "hatsu" | "chun" | "chiitoitsu" | "chanta" | "ittsu" | "sanshoku" | "sanshoku_doukou" | "sankantsu" | "toitoi" | "sanankou" | "shousangen" | "honroutou" | "ryanpeikou" | "junchan" | "honitsu" | "chinitsu" | "tenhou" | "chiihou" | "daisangen" | "suuankou" | "suuankou_tanki" | "tsuuiisou" | "ryuuiisou" | "chinroutou" | "chuuren" | "junsei_chuuren" | "kokushi" | "kokushi_juusanmen" | "daisuushii" | "shousuushii" | "suukantsu" | "dora" | "red_five" | "ura_dora" | "renhou" | "kita";
