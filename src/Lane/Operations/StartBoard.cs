namespace Lane.Operations;

/// <summary>Starts a board where there is none, or where one was destroyed.</summary>
internal sealed class StartBoard(InitOptions options) : Operation
{
    internal override string Name => "init";

    internal override bool CanStartBoard => true;

    /// <summary>Gives the draft the header of a new board. After a destroy, that is a new epoch which the remote must accept.</summary>
    public static void Begin(Draft draft, string? remoteRef = null)
    {
        var header = BoardHeader.New();
        if (draft.Board.Header is { } destroyed)
        {
            (header.Epoch, header.Ref, header.IsShared) = (destroyed.Epoch + 1, destroyed.Ref, destroyed.IsShared);
            draft.NeedsReferee = true;
        }
        else
        {
            header.Ref = remoteRef ?? BoardHeader.DefaultRef;
        }

        draft.Header = header;
    }

    internal override void Apply(Draft draft)
    {
        draft.Report = draft.Config;
        if (draft.Board.HasBoard)
        {
            return;
        }

        Begin(draft, options.Ref);
        var config = draft.LoadConfig();
        config.Set("name", options.Name ?? "");
        if (options.Preset is not null)
        {
            ApplyPreset.Into(config, options.Preset);
        }

        if (options.Statuses.Count > 0)
        {
            config.SetWorkflow(Workflow.Parse(options.Statuses));
            WorkflowEdit.Prune(config);
        }

        if (options.Numbers)
        {
            config.Set("numbers", "true");
        }

        draft.SaveConfig(config);
        draft.Report = draft.Config;
        draft.Note(null, Name, draft.Config.Name);
    }
}
