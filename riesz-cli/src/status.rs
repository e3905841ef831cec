//! How a run ended, which decides its exit code.

use riesz_report::Standing;

/// In order of precedence: a run ends with the greatest status among its results.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    /// Valid, or accepted.
    #[default]
    Success,
    Unknown,
    /// Invalid, or rejected.
    Refuted,
    BadInput,
    Fault,
    Interrupted,
    ClosedPipe,
}

impl From<Standing> for Status {
    fn from(standing: Standing) -> Self {
        match standing {
            Standing::Valid | Standing::InvalidAsExpected => Self::Success,
            Standing::Invalid | Standing::UnexpectedlyValid => Self::Refuted,
            Standing::Unknown => Self::Unknown,
        }
    }
}

impl Status {
    /// Ends the program without waiting for its other threads.
    pub fn exit(self) -> ! {
        std::process::exit(self.code().into())
    }

    pub fn code(self) -> u8 {
        match self {
            Status::Success => 0,
            Status::Refuted => 1,
            Status::BadInput => 2,
            Status::Unknown => 3,
            Status::Fault => 4,
            // What a shell reports for SIGINT and SIGPIPE. An unfinished run must not look like "all valid".
            Status::Interrupted => 130,
            Status::ClosedPipe => 141,
        }
    }
}
