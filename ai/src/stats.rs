//! Means with honest intervals.

use serde::{Deserialize, Serialize};

/// A mean, and the half-width of its 95% interval.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Estimate {
    pub mean: f64,
    /// `None` where there is too little to judge by.
    pub ci95: Option<f64>,
}

/// Observations that are not independent of each other, such as those of one game.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Cluster {
    pub sum: f64,
    pub count: u64,
}

impl Cluster {
    pub fn of(value: f64) -> Cluster {
        Cluster { sum: value, count: 1 }
    }

    pub fn add(&mut self, value: impl Into<f64>) {
        self.sum += value.into();
        self.count += 1;
    }
}

impl std::iter::Sum for Cluster {
    fn sum<I: Iterator<Item = Cluster>>(clusters: I) -> Cluster {
        clusters.fold(Cluster::default(), |a, b| Cluster { sum: a.sum + b.sum, count: a.count + b.count })
    }
}

/// The sums over clusters from which their [`Estimate`] follows. They can be stored, and added to later.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Moments {
    pub clusters: u64,
    pub count: u64,
    pub sum: f64,
    pub count_squares: f64,
    /// Of each cluster's count and sum.
    pub products: f64,
    pub sum_squares: f64,
}

impl From<Cluster> for Moments {
    fn from(Cluster { sum, count }: Cluster) -> Moments {
        let (clusters, size) = (count.min(1), count as f64);
        Moments {
            clusters,
            count,
            sum,
            count_squares: size * size,
            products: size * sum,
            sum_squares: sum * sum,
        }
    }
}

impl std::ops::AddAssign for Moments {
    fn add_assign(&mut self, other: Moments) {
        self.clusters += other.clusters;
        self.count += other.count;
        self.sum += other.sum;
        self.count_squares += other.count_squares;
        self.products += other.products;
        self.sum_squares += other.sum_squares;
    }
}

impl Moments {
    /// What [`Estimate::of`] gives for the same clusters, but for rounding.
    pub fn estimate(&self) -> Estimate {
        let mean = self.sum / self.count.max(1) as f64;
        let squares = self.sum_squares - 2.0 * mean * self.products + mean * mean * self.count_squares;
        Estimate::around(mean, squares.max(0.0), self.clusters as usize, self.count)
    }
}

impl Estimate {
    /// The mean of all observations. Only the clusters count as independent, so that a thousand
    /// moves from one game do not pass for a thousand games.
    pub fn of(clusters: impl IntoIterator<Item = Cluster>) -> Estimate {
        let clusters: Vec<Cluster> = clusters.into_iter().filter(|cluster| cluster.count > 0).collect();
        let total: Cluster = clusters.iter().copied().sum();
        let mean = total.sum / total.count.max(1) as f64;
        let squares: f64 =
            clusters.iter().map(|cluster| (cluster.sum - mean * cluster.count as f64).powi(2)).sum();
        Estimate::around(mean, squares, clusters.len(), total.count)
    }

    /// `squares` are those of the clusters' residuals, summed.
    fn around(mean: f64, squares: f64, clusters: usize, count: u64) -> Estimate {
        let n = clusters as f64;
        let error = (squares * n / (n - 1.0)).sqrt() / count as f64;
        Estimate { mean, ci95: (n > 1.0).then(|| student_t(clusters - 1) * error) }
    }

    /// From a mean square to its root.
    #[must_use]
    pub fn sqrt(self) -> Estimate {
        let mean = self.mean.sqrt();
        Estimate { mean, ci95: self.ci95.filter(|_| mean > 0.0).map(|half| half / (2.0 * mean)) }
    }
}

impl std::fmt::Display for Estimate {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let places = f.precision().unwrap_or(3);
        write!(f, "{:.places$}", self.mean)?;
        self.ci95.map_or(Ok(()), |half| write!(f, " ± {half:.places$}"))
    }
}

/// The 97.5th percentile of Student's t: from the table, then by its expansion in 1/n.
fn student_t(freedom: usize) -> f64 {
    let n = freedom as f64;
    let table = [12.706, 4.303, 3.182, 2.776, 2.571];
    table.get(freedom - 1).copied().unwrap_or(1.96 + 2.372 / n + 2.823 / n.powi(2) + 2.556 / n.powi(3))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn single_observations_give_the_textbook_interval() {
        let estimate = Estimate::of((1..=10).map(|value| Cluster::of(value.into())));
        assert_eq!(format!("{estimate:.2}"), "5.50 ± 2.17");
    }

    #[test]
    fn repeating_an_observation_does_not_narrow_the_interval() {
        let repeated =
            |count| Estimate::of([1.0, 2.0, 4.0].map(|value| Cluster { sum: value * count as f64, count }));
        assert_eq!(repeated(1).to_string(), repeated(100).to_string());
    }

    #[test]
    fn moments_give_the_estimate_of_their_clusters() {
        let clusters = [(6.0, 3), (0.0, 0), (1.0, 1), (9.0, 2)].map(|(sum, count)| Cluster { sum, count });
        let mut moments = Moments::default();
        clusters.iter().for_each(|cluster| moments += Moments::from(*cluster));
        assert_eq!(format!("{:.9}", moments.estimate()), format!("{:.9}", Estimate::of(clusters)));
    }

    #[test]
    fn one_cluster_gives_no_interval() {
        assert_eq!(Estimate::of([Cluster { sum: 6.0, count: 3 }]), Estimate { mean: 2.0, ci95: None });
    }
}
