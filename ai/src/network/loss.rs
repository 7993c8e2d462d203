//! Losses. Each returns its value and writes its gradient with respect to the outputs.

pub(crate) fn sigmoid(logit: f32) -> f32 {
    1.0 / (1.0 + (-logit).exp())
}

/// Turns logits into probabilities.
pub(crate) fn softmax(logits: &mut [f32]) {
    let top = logits.iter().copied().fold(f32::MIN, f32::max);
    logits.iter_mut().for_each(|logit| *logit = (*logit - top).max(-60.0).exp());
    let total: f32 = logits.iter().sum();
    logits.iter_mut().for_each(|share| *share /= total);
}

/// The log loss of giving this chance to what happened.
pub(crate) fn surprise(chance: f32) -> f32 {
    -chance.max(1e-7).ln()
}

pub(crate) fn yes_or_no(happened: &bool, logit: &[f32], slope: &mut [f32]) -> f32 {
    let chance = sigmoid(logit[0]);
    slope[0] = chance - f32::from(*happened);
    surprise(if *happened { chance } else { 1.0 - chance })
}

pub(crate) fn one_of(chosen: &u8, logits: &[f32], slope: &mut [f32]) -> f32 {
    slope.copy_from_slice(logits);
    softmax(slope);
    let loss = surprise(slope[usize::from(*chosen)]);
    slope[usize::from(*chosen)] -= 1.0;
    loss
}

pub(crate) fn squared(target: &f32, output: &[f32], slope: &mut [f32]) -> f32 {
    let error = output[0] - target;
    slope[0] = 2.0 * error;
    error * error
}
