//! What the program makes of a result without an answer.

use riesz_backends::Backend;
use riesz_report::{Obstacle, Undecided};

use crate::failure::install_command;
use crate::status::Status;

/// Adds any advice to the reason, and gives the status; `None` if Ctrl-C cut the work short.
pub fn advise(undecided: &mut Undecided) -> Option<Status> {
    Some(match undecided.obstacle {
        Obstacle::Cancelled => return None,
        Obstacle::TooHard => Status::Unknown,
        Obstacle::NeedsSolver => {
            undecided.reason += &format!("; install one that does with `{}`", install_command(Backend::Z3));
            Status::Unknown
        }
        Obstacle::Inapplicable => Status::BadInput,
        Obstacle::Fault => Status::Fault,
    })
}
