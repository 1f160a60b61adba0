//! The variables in the domain of the paper's Γ, each at the points where it is bound.

rules! { bindings(program, live, runs):
    /// `binds(x, at)`: `x^at` is in dom Γ, if `x` has a name.
    #[ds(bag)] relation binds(VariableId, Point);

    // T-Let-1, T-Case: at the bound occurrence or the scrutinee.
    binds(x, at) <-- for o in live, for (x, at) in program.form(*o).bound_variables();

    // T-App: each parameter at its argument, or at the call if it has none or a model makes the call.
    binds(parameter.variable, at) <--
        for run in runs, let function = program.function(run.function),
        for (index, parameter) in function.parameters.iter().enumerate(),
        let at = run.argument(program, index).unwrap_or(run.point);
}
