using System.Diagnostics;

namespace Lane.Git;

/// <summary>Runs git on the user's code, as if they had typed the command: with their hooks, settings and language, which <see cref="GitRunner"/> keeps off the board.</summary>
internal sealed class UserGit(GitRepository repository)
{
    /// <summary>A hook may run a whole test suite without a word.</summary>
    private static readonly TimeSpan SilenceLimit = TimeSpan.FromHours(1);

    /// <summary>Whether to use the index that git named for the hook which is running. <c>git commit -a</c> stages in one of its own.</summary>
    public bool UsesHookIndex { get; init; }

    /// <summary>Runs git with no input, and keeps what it prints.</summary>
    public GitResult Run(params IReadOnlyList<string> arguments)
    {
        using var child = new ChildProcess(Prepare(arguments), SilenceLimit, repository.Git.Cancellation);
        child.CloseInput();
        using var output = new MemoryStream();
        child.Output.CopyTo(output);
        return repository.Git.Finish(child, arguments, output.ToArray());
    }

    /// <summary>Lets git talk to the person at the terminal. True if it succeeded.</summary>
    public bool Converse(params IReadOnlyList<string> arguments)
    {
        using var process = Process.Start(Prepare(arguments))!;
        process.WaitForExit();
        return process.ExitCode == 0;
    }

    /// <summary>All that git said of a failure, on one line. A hook's complaint is often longer than its first line.</summary>
    public static string Complaint(GitResult result) =>
        string.Join(' ', (result.Error.Trim().Length > 0 ? result.Error : result.Text).Split(['\n', '\r'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)) is { Length: > 0 } said
            ? ChangeRecord.OneLine(said, 400).TrimEnd('.')
            : result.Reason;

    private ProcessStartInfo Prepare(IReadOnlyList<string> arguments)
    {
        var start = new ProcessStartInfo(GitRunner.FindGit(), arguments)
        {
            WorkingDirectory = repository.WorkTree ?? throw LaneException.NotFound("no_work_tree", "This is a bare repository, with no files checked out.", "Run the command in a clone."),
        };
        foreach (var name in GitRunner.RepositoryVariables.Where(name => !UsesHookIndex || name != "GIT_INDEX_FILE"))
        {
            start.Environment.Remove(name);
        }

        return start;
    }
}
