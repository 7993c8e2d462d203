//! A tournament whose players, tables and rounds are on different nodes.

use super::TestCluster;
use crate::tournaments::{assert_fair, play_round, quick, until, with_bots};

#[tokio::test]
#[ignore = "needs PostgreSQL and Redis"]
async fn a_tournament_goes_on_whichever_node_is_killed() {
    let mut cluster = TestCluster::start(&["--grace=3600"]).await;
    cluster.until_ready().await;
    let (tournament, bots) = with_bots(&cluster.nodes[0], quick(3), 16).await;
    tournament.set_status(&cluster.nodes[1], "running").await;
    let [one, other] = &cluster.nodes;
    tokio::join!(play_round(one, &tournament, &bots[..8]), play_round(other, &tournament, &bots[8..]));

    for (round, killed) in [(2, 0), (3, 1)] {
        until(&cluster.nodes[killed], &tournament, "round", round).await;
        cluster.nodes[killed].kill().await;
        cluster.nodes[killed].start_again().await;
        cluster.until_ready().await;
        play_round(&cluster.nodes[1 - killed], &tournament, &bots).await;
    }
    until(&cluster.nodes[0], &tournament, "status", "finished").await;
    assert_fair(&cluster.nodes[0], &tournament, 16, 3).await;
}
