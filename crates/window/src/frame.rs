//! The graph in one window.

use std::cell::OnceCell;

use linkstream_engine::{Components, Edge, Engine};

use crate::{Statistic, Window};

/// The graph in one window, and how it differs from the one before.
///
/// The engine's `Vertex(i)` is the stream's `NodeId(i)`.
#[derive(Clone, Debug)]
pub struct Frame<'a> {
    pub(crate) window: Window,
    pub(crate) engine: &'a Engine,
    pub(crate) removed: &'a [Edge],
    pub(crate) added: &'a [Edge],
    pub(crate) activity: Option<f64>,
    pub(crate) components: OnceCell<Components>,
}

impl<'a> Frame<'a> {
    /// Where the window lies.
    pub fn window(&self) -> Window {
        self.window
    }

    /// The graph, for its degree distribution, its nodes' values and its edges.
    pub fn engine(&self) -> &'a Engine {
        self.engine
    }

    /// The edges of the window before that this one lacks.
    pub fn removed(&self) -> &'a [Edge] {
        self.removed
    }

    /// The edges that the window before lacked.
    pub fn added(&self) -> &'a [Edge] {
        self.added
    }

    /// The value of `statistic`; `None` if it is undefined here, or was not asked for and would
    /// have had to be tracked.
    #[inline]
    pub fn value(&self, statistic: Statistic) -> Option<f64> {
        let sums = self.engine.statistics();
        let components = || self.components.get_or_init(|| self.engine.components());
        match statistic {
            Statistic::Nodes => Some(sums.nodes() as f64),
            Statistic::Active => Some(sums.active() as f64),
            Statistic::Edges => Some(sums.edges() as f64),
            Statistic::Density => sums.density(),
            Statistic::MeanDegree => sums.mean_degree(),
            Statistic::MaxDegree => Some(sums.max_degree().into()),
            Statistic::Triangles => sums.triangles().map(|count| count as f64),
            Statistic::Clustering => sums.clustering(),
            Statistic::Transitivity => sums.transitivity(),
            Statistic::Assortativity => sums.assortativity(),
            Statistic::Modularity => sums.modularity(),
            Statistic::Activity => self.activity,
            Statistic::Components => Some(components().count as f64),
            Statistic::LargestComponent => Some(components().largest as f64),
        }
    }
}
