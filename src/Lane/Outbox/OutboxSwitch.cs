namespace Lane.Outbox;

/// <summary>Decides whether a clone's writes go to its outbox.</summary>
internal sealed class OutboxSwitch(Clone clone)
{
    public const string Variable = "LANE_OUTBOX";
    public const string ReadOnlyReason = ".git is read-only";
    public const string TurnedOnReason = "'lane outbox on' was run";

    private bool? canWrite;

    /// <summary>Null in a bare repository.</summary>
    public OutboxFolder? Folder { get; } = clone.WorkTree is { } top && !clone.Options.IsPersonal ? new(top, clone.Name) : null;

    /// <summary>
    /// Why writes go to the outbox, or null if they don't. The folder alone is no reason, since a merge brings it to every
    /// clone. Without it, this costs one look at the disk.
    /// </summary>
    public string? Reason => Folder is null ? null
        : Environment.GetEnvironmentVariable(Variable) == "1" ? $"{Variable} is set"
        : !Folder.Exists ? null
        : IsReadOnly ? ReadOnlyReason
        : clone.Notes.UsesOutbox ? TurnedOnReason : null;

    /// <summary>Whether there could be an outbox, and git's folder can't be written. Some sandboxes answer only an attempt truthfully.</summary>
    public bool IsReadOnly => Folder is not null && !(canWrite ??= CanWrite(Path.Combine(clone.Repository.CommonDirectory, "objects")));

    private static bool CanWrite(string folder)
    {
        try
        {
            // Git's own collection removes a file of this name, should a kill leave one.
            File.Create(Path.Combine(folder, $"tmp_lane_{Ids.New()}"), 0, FileOptions.DeleteOnClose).Dispose();
            return true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return DiskFailure.From(error).Code != "read_only";
        }
    }
}
