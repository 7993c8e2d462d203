//! The players that make the move which a ranking SVM puts first.

use std::sync::Arc;

use yomi_engine::riichi::Action;

use crate::learning::Model;
use crate::mahjong::player::{Built, Decision, Entry, Player};
use crate::riichi::svm::{Ranker, Splitter, SvmLinear, SvmTree};
use crate::spec::BuildContext;

pub(crate) const LINEAR: Entry = Entry {
    name: "svm",
    description_en: "Imitates the games it has studied, by a linear ranking SVM over hand and table.",
    description_ja: "手牌と場況の特徴から、線形ランキングSVMで牌譜の打ち方をまねます。",
    build: |_, context, _| build::<SvmLinear>(context),
};

pub(crate) const TREE: Entry = Entry {
    name: "svm-tree",
    description_en: "Judges its own hand by its shape, with a tree-kernel SVM. It never folds.",
    description_ja: "手牌の形を木カーネルSVMで評価します。オリることはありません。",
    build: |_, context, _| build::<SvmTree>(context),
};

fn build<M: Model + AsRef<Ranker>>(context: &BuildContext<'_>) -> Built {
    Ok(Box::new(Svm { model: context.models.get::<M>(), splitter: Splitter::default() }))
}

struct Svm<M> {
    model: Arc<M>,
    splitter: Splitter,
}

impl<M: Model + AsRef<Ranker>> Player for Svm<M> {
    fn act(&mut self, decision: &Decision<'_>) -> Action {
        let (ranker, view): (&Ranker, _) = ((*self.model).as_ref(), decision.view);
        decision
            .win()
            .or_else(|| ranker.declaration(view, decision.legal, &mut self.splitter))
            .or_else(|| ranker.discard(view, &mut self.splitter).map(|tile| view.own.discard(tile)))
            .unwrap_or_else(|| decision.idle())
    }
}
