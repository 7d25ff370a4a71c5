namespace Lane.Sync;

/// <summary>
/// Small facts that belong to this clone and never travel with the board. Each is one file, and lane works
/// without any of them, so none is flushed and a failure to write one is ignored.
/// </summary>
internal sealed class CloneNotes(string folder, TimeProvider clock)
{
    public string? Remote { get => Read("remote"); set => Write("remote", value); }

    /// <summary>For a named board: where <see cref="Remote"/> led, as <see cref="GitSettings.AddressOf"/> gives it.</summary>
    public string? RemoteAddress { get => Read("remote-address"); set => Write("remote-address", value); }

    /// <summary>The ref at which the remote last had the board.</summary>
    public string? RemoteRef { get => Read("remote-ref"); set => Write("remote-ref", value); }

    /// <summary>A commit that no remote has and that a fetch could take off the board.</summary>
    public string? Unpublished { get => Read("unpublished"); set => Write("unpublished", value); }

    /// <summary>Whether <c>lane outbox on</c> has sent this clone's writes to its outbox.</summary>
    public bool UsesOutbox { get => Read("uses-outbox") is not null; set => Write("uses-outbox", value ? "yes" : null); }

    /// <summary>When the remote last answered.</summary>
    public DateTimeOffset? LastContact => Times.ParseInstant(Read("last-contact"));

    public bool WasJustInContact => clock.GetUtcNow() - LastContact < TimeSpan.FromSeconds(10);

    /// <summary>The last failure to publish, with a mark that is new each time. Writers that waited behind it need not try again.</summary>
    public string? LastFailure => Read("last-failure");

    /// <summary>The last push that was accepted: how many in a row it made, when it ended and how long it took.</summary>
    public (int Count, DateTimeOffset Ended, TimeSpan Took)? LastPush
    {
        get => Read("last-push")?.Split(' ') is [var first, var second, var third] && int.TryParse(first, out var count) && Times.ParseInstant(second) is { } ended && int.TryParse(third, out var took)
            ? (count, ended, TimeSpan.FromMilliseconds(took))
            : null;
        set => Write("last-push", value is var (count, ended, took) ? $"{count} {Times.Store(ended)} {(int)took.TotalMilliseconds}" : null);
    }

    /// <summary>Helper refs that were set while the remote could not be reached.</summary>
    public IReadOnlyList<string> WaitingRefs
    {
        get => Read("waiting-refs")?.Split('\n') ?? [];
        set => Write("waiting-refs", string.Join('\n', value));
    }

    public void RecordContact(string remote)
    {
        Remote = remote;
        Write("last-contact", Times.Show(clock.GetUtcNow()));
    }

    public void RecordFailure(string message) => Write("last-failure", $"{Ids.New()} {message}");

    /// <summary>Tells this worktree from every other, here or on another machine, without giving its path away.</summary>
    public string WorktreeId(string gitDirectory) => WorktreeId(gitDirectory, CloneId());

    /// <summary>What <see cref="WorktreeId(string)"/> is while the clone has no id and can't be given one. The machine's name stands in.</summary>
    public static string WorktreeIdIfReadOnly(string gitDirectory) => WorktreeId(gitDirectory, null);

    private static string WorktreeId(string gitDirectory, string? clone) => Ids.Derive($"{clone ?? Environment.MachineName}\n{Posix.RealPath(gitDirectory)}");

    private string? CloneId()
    {
        try
        {
            if (Read("clone-id") is null)
            {
                using var turn = FileLock.Acquire(Path.Combine(folder, "clone-id.lock"), CancellationToken.None);
                Write("clone-id", Read("clone-id") ?? Ids.NewLong());
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // It goes without.
        }

        return Read("clone-id");
    }

    private string? Read(string name)
    {
        try
        {
            var path = Path.Combine(folder, name);
            return File.Exists(path) && File.ReadAllText(path) is { Length: > 0 } text ? text : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    private void Write(string name, string? text)
    {
        try
        {
            if ((Read(name) ?? "") != (text ?? ""))
            {
                var path = Path.Combine(folder, name);
                File.WriteAllText(path + ".new", text);
                File.Move(path + ".new", path, overwrite: true);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // See the summary.
        }
    }
}
