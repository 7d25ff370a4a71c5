namespace Lane.Operations;

/// <summary>Empties a shared board and raises its epoch, so that other clones follow rather than bring it back.</summary>
internal sealed class DestroyBoard : Operation
{
    /// <summary>Whether the board goes on in files. The version that it leaves is then reported.</summary>
    public bool Moves { get; init; }

    internal override string Name => "destroy";

    internal override bool CanRepair => true;

    internal override void Apply(Draft draft)
    {
        draft.RequireRole(AgentAction.Delete);
        draft.Board.AllFiles().ForEach(path => draft.Write(path, null));
        draft.Header.Epoch++;
        draft.Header.IsDestroyed = true;
        draft.Header.HasMoved = Moves;
        draft.NeedsReferee = true;
        draft.Report = draft.Board.Version;
        draft.Note(null, Name, Moves ? "moved into files" : draft.Config.Name);
    }
}
