//! Why a type cannot be worked out. A fault becomes an error only when a request needs the type.

use crate::checker::Checker;
use crate::model::{Doubt, Fault, Result, Type};
use bagsakan_project::{Code, Compiler, Diagnostic, FileId, Location};

pub(crate) const MAX_UNION: usize = 100_000;

impl Checker<'_> {
    pub fn fault(&mut self, diagnostic: Diagnostic) -> Fault {
        self.faults.push(diagnostic);
        Fault(self.faults.len() as u32 - 1)
    }

    pub fn lift<T>(&mut self, result: std::result::Result<T, Diagnostic>) -> Result<T> {
        result.map_err(|diagnostic| self.fault(diagnostic))
    }

    pub fn diagnostic(&self, fault: Fault) -> &Diagnostic {
        &self.faults[fault.0 as usize]
    }

    /// Whether a fault depends on how evaluation got there, and so must be neither cached nor set aside.
    pub fn is_limit(&self, fault: Fault) -> bool {
        self.diagnostic(fault).code == Code::LimitExceeded
    }

    pub fn with_doubt(&mut self, fault: Fault, doubt: Doubt) -> Fault {
        self.doubts.insert(fault, doubt);
        fault
    }

    /// `None` for a fault that the compiler could not clear, such as a class that cannot be imported.
    pub fn doubt(&self, fault: Fault) -> Option<Doubt> {
        self.doubts.get(&fault).copied().or(match self.diagnostic(fault).code {
            Code::UnknowableType => Some(Doubt::Beyond),
            Code::ModuleNotFound
            | Code::ExportNotFound
            | Code::TypeNotFound
            | Code::InvalidType
            | Code::CircularType
            | Code::SyntaxError => Some(Doubt::LooksWrong),
            _ => None,
        })
    }

    /// Sets a fault aside as a type, for an argument that may never be used.
    pub fn set_aside(&mut self, result: Result) -> Result {
        match result {
            Err(fault) if !self.is_limit(fault) => Ok(self.types.intern(Type::Fault(fault))),
            other => other,
        }
    }

    /// Notes the place for faults that have none of their own. The prelude is no place that a user can look at.
    pub fn note_place(&mut self, location: Location) {
        if location.file != FileId::PRELUDE {
            self.here = Some(location);
        }
    }

    pub fn fail(&mut self, code: Code, message: impl Into<String>, remedy: &str) -> Fault {
        let place = self.here.map(|location| self.program.place(location));
        let mut help = format!("{remedy}, or put `/** @unchecked */` on the property or type to accept anything there");
        if let Some(package) = self.here.and_then(|location| self.program.file(location.file).package()) {
            help += &format!("; for a type of this package, set unchecked = {{ \"{package}\" = [\"TypeName\"] }}");
        }
        self.fault(Diagnostic::error(code, message).at(place).help(help))
    }

    pub fn unknowable(&mut self, what: &str, at: Location) -> Fault {
        self.note_place(at);
        self.fail(Code::UnknowableType, format!("cannot work out {what}"), "write the type out")
    }

    /// For a question that only the compiler can answer.
    pub fn undecided(&mut self, what: &str) -> Fault {
        self.fail(Code::UnknowableType, format!("cannot decide {what}"), "write the type out")
    }

    /// A fault, unless the project has no compiler to ask. Such a project goes on with the reading that `instead`
    /// describes, under a warning, since it has always generated and no setting of its own says to refuse.
    pub fn unless_alone(&mut self, fault: Fault, instead: &str) -> Result<()> {
        let program = self.program;
        let is_alone = program.compiler_folder().is_none() && program.settings.compiler == Compiler::Auto;
        let Some(here) = self.here.filter(|_| is_alone && !self.is_limit(fault)) else { return Err(fault) };
        let message = format!("{}, so {instead}", self.diagnostic(fault).message);
        let warning = Diagnostic::error(Code::UnknowableType, message).warning().help("write the type out");
        self.warnings.entry(here).or_insert(warning.at(program.place(here)));
        Ok(())
    }

    /// The compiler orders a union by when it first met each member, anywhere in the program.
    pub fn needs_order_of_union(&mut self) -> Result<()> {
        let fault = self.undecided("a type that depends on the order of a union's members");
        self.unless_alone(fault, "they are taken in the order in which they are written")
    }

    pub fn circular(&mut self, name: &str, at: Location) -> Fault {
        self.note_place(at);
        self.fail(Code::CircularType, format!("`{name}` is defined by itself"), "break the circle")
    }

    /// For what the compiler would report too.
    pub fn invalid(&mut self, message: impl Into<String>, at: Location) -> Fault {
        self.note_place(at);
        self.fail(Code::InvalidType, message, "correct the type")
    }

    pub fn past_limit(&mut self, message: &str) -> Fault {
        self.fail(Code::LimitExceeded, message, "simplify the type")
    }

    pub fn check_union_size(&mut self, size: usize) -> Result<()> {
        if size > MAX_UNION {
            return Err(self.past_limit("this union is past the limit of 100,000 members"));
        }
        self.spend(size)
    }
}
