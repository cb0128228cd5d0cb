//! Which windows to take.

use anyhow::{Result, bail};
use clap::Args;
use linkstream::front;
use linkstream::graph::{Duration, Scale};
use linkstream::window::{Step, Width, Windows};

use super::parse_amount;
use crate::terminal;

#[derive(Debug, Args)]
#[command(next_help_heading = "Windows")]
pub(crate) struct WindowArgs {
    /// How long a window is, such as 300, 20s, 5m, 1h, 1d, 1w or 1mo; 0 takes snapshots, all accumulates
    #[arg(long, value_name = "DURATION")]
    window: Option<Width>,

    /// From one window to the next; event gives a row after every change [default: the window]
    #[arg(long, value_name = "DURATION")]
    step: Option<Step>,

    /// Start on a round multiple of the step, or on a calendar boundary
    #[arg(long)]
    align: bool,

    /// Refuse more windows than this [default: 50M]
    #[arg(long, value_name = "N", value_parser = parse_amount, hide_short_help = true)]
    max_windows: Option<u64>,
}

impl WindowArgs {
    /// The windows, if any were asked for.
    pub(crate) fn optional(&self) -> Result<Option<Windows>> {
        let windows = match (self.window, self.step) {
            (None, None) => return Ok(None),
            (None, Some(Step::Event)) => Windows::new(Width::Of(Duration::ZERO), Step::Event),
            (None, Some(_)) => bail!("--step needs --window; give a duration, or 0 for snapshots"),
            (Some(width), Some(step)) => Windows::new(width, step),
            (Some(Width::Of(width)), None) if !width.is_zero() => Windows::fixed(width),
            (Some(_), None) => {
                bail!("--window 0 and --window all need a --step; give a duration, or event")
            }
        };
        let windows = windows.with_limit(self.max_windows.unwrap_or(Windows::DEFAULT_LIMIT));
        Ok(Some(if self.align { windows.aligned() } else { windows }))
    }

    pub(crate) fn required(&self) -> Result<Windows> {
        self.optional()?
            .ok_or_else(|| anyhow::anyhow!("say how long a window is, as in --window 1h"))
    }

    /// Says so if the windows leave times out.
    pub(crate) fn warn(windows: &Windows, scale: &Scale) {
        terminal::notes(front::notes::windows(windows, scale));
    }
}
