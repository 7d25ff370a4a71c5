namespace Lane.Operations;

/// <summary>Empties a shared board and raises its epoch, so that other clones follow rather than bring it back.</summary>
internal sealed class DestroyBoard : Operation
{
    internal override string Name => "destroy";

    internal override bool CanRepair => true;

    internal override void Apply(Draft draft)
    {
        draft.RequireRole(AgentAction.Delete);
        draft.Board.AllFiles().ForEach(path => draft.Write(path, null));
        draft.Header.Epoch++;
        draft.Header.IsDestroyed = true;
        draft.NeedsReferee = true;
        draft.Note(null, Name, draft.Config.Name);
    }
}
