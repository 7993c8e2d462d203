//! The runs in a pool of tiles.

use yomi_engine::riichi::{Kind, KindCounts, KindSet};

const RUN_STARTS: KindSet = KindSet::in_every_suit(0b111_1111);

#[inline(always)]
pub(super) fn run(start: Kind) -> KindSet {
    KindSet::from_bits(0b111 << start.index())
}

/// Visits every way to take from one to four runs out of the pool, by their lowest kinds in
/// rising order. The loops are nested by hand so that the pool stays in registers.
#[inline(always)]
pub(super) fn for_each_runs(pool: KindCounts, wanted: u8, visit: &mut impl FnMut(&[Kind])) {
    let mut done = |starts: &[Kind]| {
        starts.len() == usize::from(wanted) && {
            visit(starts);
            true
        }
    };
    each_run(pool, RUN_STARTS, |a, pool, starts| {
        done(&[a])
            || each_run(pool, starts, |b, pool, starts| {
                done(&[a, b])
                    || each_run(pool, starts, |c, pool, starts| {
                        done(&[a, b, c]) || each_run(pool, starts, |d, _, _| done(&[a, b, c, d]))
                    })
            })
    });
}

/// Gives `go_on` each run, what it leaves, and where the next may start. Returns whether any led to
/// enough runs. Taking the lowest first packs in the most, so once one fails all later ones would.
#[inline(always)]
fn each_run(
    pool: KindCounts,
    starts: KindSet,
    mut go_on: impl FnMut(Kind, KindCounts, KindSet) -> bool,
) -> bool {
    let present = pool.at_least(1).bits();
    let all = starts & KindSet::from_bits(present & present >> 1 & present >> 2);
    let mut left = all;
    while let Some(start) = left.first()
        && go_on(start, pool.without(run(start), 1), left)
    {
        left.remove(start);
    }
    left != all
}
