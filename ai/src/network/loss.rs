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
pub(crate) fn log_loss(chance: f32) -> f32 {
    -chance.max(1e-7).ln()
}

pub(crate) fn binary_cross_entropy(happened: &bool, logit: &[f32], gradient: &mut [f32]) -> f32 {
    let chance = sigmoid(logit[0]);
    gradient[0] = chance - f32::from(*happened);
    log_loss(if *happened { chance } else { 1.0 - chance })
}

pub(crate) fn cross_entropy(chosen: &u8, logits: &[f32], gradient: &mut [f32]) -> f32 {
    gradient.copy_from_slice(logits);
    softmax(gradient);
    let loss = log_loss(gradient[usize::from(*chosen)]);
    gradient[usize::from(*chosen)] -= 1.0;
    loss
}

pub(crate) fn squared(target: &f32, output: &[f32], gradient: &mut [f32]) -> f32 {
    let error = output[0] - target;
    gradient[0] = 2.0 * error;
    error * error
}
