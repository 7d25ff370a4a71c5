using Lane.Code;

namespace Lane;

public sealed partial class Board
{
    /// <summary>The commit that is checked out, if the project has one.</summary>
    internal string? HeadCommit => Home is { Repository: { WorkTree: not null } repository, Options.IsPersonal: false } ? GitHead.Commit(repository) : null;

    /// <summary>A task's branches and commits. A repository whose history can't be read hides no task.</summary>
    internal TaskCode GetCode(TaskDetail detail) => FindCode(board => TaskMentions.NamesOf(board, detail), detail.Task.Created);

    /// <summary>Reads the commits that are new, so that the next <see cref="GetCode"/> need not.</summary>
    internal void IndexCommits() => FindCode(_ => [], DateTimeOffset.MaxValue);

    private TaskCode FindCode(Func<Snapshot, List<string>> namesIn, DateTimeOffset created)
    {
        if (Home is not { Repository: { } repository, Options.IsPersonal: false })
        {
            return TaskCode.None;
        }

        var (names, settings, boardRef) = Read(board => (namesIn(board), CodeSettings.Of(board), board.Header?.Ref), needsSettings: false);
        DateTimeOffset Oldest() => Read(board => board.Tasks(includeClosed: true).Select(task => task.Created).Append(created).Append(board.Now).Min(), needsSettings: false);
        try
        {
            return Guard(() => new CommitIndex(repository, Home.Store.CacheDirectory, settings, boardRef).Find(names, created, Oldest));
        }
        catch (LaneException error)
        {
            Notice($"The commits can't be listed. {error.Message}");
            return TaskCode.None;
        }
    }
}
