//! What only the whole program can say of a function: whether it runs, and under which handlers.

rules! { linking(linked):
    /// `instantiates(f, g, manners)`: the frame of `f` has an instance of `g` that runs so.
    #[ds(bag)] relation instantiates(FunctionId, FunctionId, Manners);
    /// `live(f)`: `f` may run.
    relation live(FunctionId);
    /// `runs(f, manner)`: `f` may run where its exceptions are caught, or watched.
    relation runs(FunctionId, Manner);

    instantiates(f, g, manners) <-- for (f, g, manners) in linked.instantiations();

    live(FunctionId::TOP_LEVEL);
    live(g) <-- live(f), instantiates(f, g, _);

    runs(g, manner) <--
        live(f), instantiates(f, g, manners),
        for manner in [Manner::Caught, Manner::Watched], if manners.has(manner);
    runs(g, manner) <-- runs(f, manner), instantiates(f, g, _);
}
