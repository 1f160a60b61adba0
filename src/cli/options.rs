//! The library's options are read from flags here, so that the library knows nothing of clap.

use clap::builder::PossibleValue;
use clap::{Arg, ArgMatches, Command, Error};

use crate::ir::Syntax;
use crate::load;

impl clap::ValueEnum for Syntax {
    fn value_variants<'a>() -> &'a [Self] {
        &[Self::Calculus, Self::Rescript]
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(PossibleValue::new(match self {
            Self::Calculus => "calculus",
            Self::Rescript => "rescript",
        }))
    }
}

impl clap::Args for load::Options {
    fn augment_args(command: Command) -> Command {
        let syntax = Arg::new("syntax").long("syntax").value_name("SYNTAX");
        let help = "Read the files in this syntax, and do not guess";
        command.arg(syntax.value_parser(clap::value_parser!(Syntax)).help(help))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl clap::FromArgMatches for load::Options {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, Error> {
        Ok(Self { syntax: matches.get_one("syntax").copied() })
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), Error> {
        self.syntax = Self::from_arg_matches(matches)?.syntax.or(self.syntax);
        Ok(())
    }
}
