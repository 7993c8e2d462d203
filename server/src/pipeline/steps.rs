//! The steps that a server runs. A new one needs a [`Marker`], a [`Step`] and a place in the list.

use std::sync::Arc;

use futures_util::future::BoxFuture;

use super::Step;
use crate::learning::Learning;
use crate::records::FinishedGame;
use crate::store::{Marker, Store, StoreError};
use crate::{figures, ratings};

pub(crate) fn steps(store: &Store, learning: &Arc<Learning>) -> Vec<Arc<dyn Step>> {
    vec![
        Arc::new(Ratings(store.clone())),
        Arc::new(Figures(store.clone())),
        Arc::new(Styles(learning.clone())),
    ]
}

struct Ratings(Store);

impl Step for Ratings {
    fn marker(&self) -> Marker {
        Marker::Rated
    }

    fn run<'a>(&'a self, game: &'a FinishedGame) -> BoxFuture<'a, Result<(), StoreError>> {
        Box::pin(ratings::rate(&self.0, game))
    }
}

struct Figures(Store);

impl Step for Figures {
    fn marker(&self) -> Marker {
        Marker::Figured
    }

    fn run<'a>(&'a self, game: &'a FinishedGame) -> BoxFuture<'a, Result<(), StoreError>> {
        Box::pin(figures::count(&self.0, game))
    }
}

struct Styles(Arc<Learning>);

impl Step for Styles {
    fn marker(&self) -> Marker {
        Marker::Studied
    }

    fn run<'a>(&'a self, game: &'a FinishedGame) -> BoxFuture<'a, Result<(), StoreError>> {
        Box::pin(self.0.study_game(game))
    }
}
