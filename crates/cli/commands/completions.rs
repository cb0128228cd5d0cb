use std::io::{self, Write};

use anyhow::Result;
use clap::{Args, CommandFactory};
use clap_complete::Shell;

/// Write the script that lets a shell complete commands and options
#[derive(Debug, Args)]
#[command(after_help = "Examples:
  linkstream completions bash > linkstream.bash
  linkstream completions zsh > _linkstream
  linkstream completions fish > linkstream.fish

Source the first from ~/.bashrc; put the second in a folder of $fpath, and the third in
~/.config/fish/completions.")]
pub(crate) struct Completions {
    /// The shell
    shell: Shell,
}

impl Completions {
    pub(crate) fn run(self) -> Result<()> {
        // The generator panics if it cannot write, as into a closed pipe.
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut crate::Cli::command(), "linkstream", &mut script);
        Ok(io::stdout().write_all(&script)?)
    }
}
