using System.ComponentModel;
using System.Diagnostics;

namespace Lane.Git;

/// <summary>How a git command ended.</summary>
internal sealed record GitResult(string Command, int ExitCode, ArraySegment<byte> Output, string Error, bool TimedOut)
{
    public bool Succeeded => ExitCode == 0;

    public string Text => Encoding.UTF8.GetString(Output).TrimEnd('\n');

    public string[] Lines => Text.Split('\n', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The line of git's complaint that says the most.</summary>
    public string Reason
    {
        get
        {
            var lines = Error.Split(['\n', '\r'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                .Where(line => !line.Contains(" objects: ", StringComparison.Ordinal) && !line.Contains(" deltas: ", StringComparison.Ordinal)
                    && !line.Contains("(delta ", StringComparison.Ordinal) && !line.StartsWith("Delta compression", StringComparison.Ordinal)
                    && !line.StartsWith("warning:", StringComparison.Ordinal) && line != "remote:")
                .ToList();
            var reason = TimedOut ? "no answer in time" : lines.FirstOrDefault() ?? $"git exited with {ExitCode}";
            return reason.Replace("fatal: ", "", StringComparison.Ordinal).Replace("error: ", "", StringComparison.Ordinal).TrimEnd('.');
        }
    }

    public bool Mentions(params ReadOnlySpan<string> phrases)
    {
        foreach (var phrase in phrases)
        {
            if (Error.Contains(phrase, StringComparison.OrdinalIgnoreCase))
            {
                return true;
            }
        }

        return false;
    }

    public GitResult OrThrow() => Succeeded ? this : throw ToException();

    public LaneException ToException() => Mentions("No space left", "quota exceeded", "out of diskspace", "File too large")
        ? new(ErrorKind.Failed, "disk_full", $"The disk is full: {Reason}.", "Free some space and run the command again. The board is as it was.")
        : Mentions("Permission denied", "Read-only file system", "insufficient permission")
            ? new(ErrorKind.Failed, "read_only", $"The repository can't be written: {Reason}.", "Get write access to the .git folder. Reading works without it.")
            : new(ErrorKind.Failed, "git_failed", $"git {Command} failed: {Reason}.", "Check the repository with 'git fsck', then run the command again.");
}

/// <summary>The one place that starts git.</summary>
/// <param name="directory">Where git runs: the top of the work tree, against which a relative remote is resolved.</param>
/// <param name="gitDirectory">The repository, where git would not find it from <paramref name="directory"/>.</param>
/// <param name="allowPrompts">Whether a person is there to type a password.</param>
/// <param name="cancel">Ends any running git.</param>
internal sealed class GitRunner(string directory, string? gitDirectory, bool allowPrompts, CancellationToken cancel)
{
    private static readonly TimeSpan LocalLimit = TimeSpan.FromMinutes(10);

    /// <summary>What a hook's environment would aim at another repository, or at a quarantine.</summary>
    public static readonly string[] RepositoryVariables =
    [
        "GIT_DIR", "GIT_WORK_TREE", "GIT_COMMON_DIR", "GIT_INDEX_FILE", "GIT_PREFIX", "GIT_NAMESPACE", "GIT_OBJECT_DIRECTORY",
        "GIT_ALTERNATE_OBJECT_DIRECTORIES", "GIT_QUARANTINE_PATH", "GIT_GRAFT_FILE", "GIT_SHALLOW_FILE", "GIT_CONFIG",
        "GIT_GLOB_PATHSPECS", "GIT_NOGLOB_PATHSPECS", "GIT_ICASE_PATHSPECS",
    ];

    /// <summary>Writes are flushed, and the user's hooks, maintenance and text conversions don't apply to the board.</summary>
    private static readonly string[] Settings =
    [
        "core.fsync=objects,pack-metadata,reference", "core.fsyncMethod=fsync", "core.hooksPath=/dev/null", "core.ignoreCase=false",
        "core.fsmonitor=false", "gc.auto=0", "maintenance.auto=false", "i18n.logOutputEncoding=UTF-8", "color.ui=never",
    ];

    /// <summary>On the code, git works as it does for the user, but leaves nothing running.</summary>
    private static readonly string[] CodeSettings = ["core.fsmonitor=false", "gc.auto=0", "maintenance.auto=false", "color.ui=never"];

    /// <summary>Whether it works on the user's code rather than on the board, so that their hooks run and a partial clone may fetch files.</summary>
    public bool IsForCode { get; init; }

    /// <summary>What to add to the environment of git on the code, for the hooks that it runs.</summary>
    public Dictionary<string, string?> Variables => field ??= [];

    public bool AllowsPrompts => allowPrompts;

    public CancellationToken Cancellation => cancel;

    /// <summary>A folder of further objects, for commands that only read. One that writes would leave out what it found there.</summary>
    public string? BorrowedObjects { get; set; }

    /// <summary>Runs git to its end. It must not write much before it has read all of <paramref name="input"/>.</summary>
    public GitResult Run(IReadOnlyList<string> arguments, Action<Stream>? input = null, TimeSpan? silenceLimit = null)
    {
        using var child = Start(arguments, silenceLimit);
        try
        {
            if (input is not null)
            {
                var buffered = new BufferedStream(child.Input, 1 << 14);
                input(buffered);
                buffered.Flush();
            }
        }
        catch (IOException)
        {
            // Git stopped reading. Its exit code and its message say why.
        }

        child.CloseInput();
        using var output = new MemoryStream();
        child.Output.CopyTo(output, 1 << 12);
        return Finish(child, arguments, new(output.GetBuffer(), 0, (int)output.Length));
    }

    public GitResult Run(IReadOnlyList<string> arguments, string input) => Run(arguments, stream => stream.Write(Encoding.UTF8.GetBytes(input)));

    /// <summary>Yields git's output a record at a time, each ended by a NUL.</summary>
    public IEnumerable<string> ReadRecords(IReadOnlyList<string> arguments)
    {
        using var child = Start(arguments);
        child.CloseInput();
        var reader = new PipeReader(child);
        while (reader.ReadUntil(0) is { } record)
        {
            yield return record;
        }

        Finish(child, arguments, default).OrThrow();
    }

    public GitResult Finish(ChildProcess child, IReadOnlyList<string> arguments, ArraySegment<byte> output)
    {
        var code = child.WaitForExit();
        cancel.ThrowIfCancellationRequested();
        var command = arguments.First(argument => argument[0] != '-' && !argument.Contains('='));
        return new GitResult(command, code, output.Array is null ? ArraySegment<byte>.Empty : output, child.Error, child.TimedOut);
    }

    public ChildProcess Start(IReadOnlyList<string> arguments, TimeSpan? silenceLimit = null)
    {
        cancel.ThrowIfCancellationRequested();
        var start = new ProcessStartInfo(FindGit()) { WorkingDirectory = directory };
        if (gitDirectory is not null)
        {
            start.ArgumentList.Add($"--git-dir={gitDirectory}");
        }

        // What `git config` lists must be the user's settings, not lane's.
        foreach (var argument in (arguments[0] == "config" ? [] : IsForCode ? CodeSettings : Settings).SelectMany(setting => new[] { "-c", setting }).Concat(arguments))
        {
            start.ArgumentList.Add(argument);
        }

        var environment = start.Environment;
        Array.ForEach(RepositoryVariables, name => environment.Remove(name));
        environment["LC_ALL"] = "C";
        if (BorrowedObjects is { } borrowed && arguments.First(argument => argument[0] != '-' && !argument.Contains('=')) is "cat-file" or "diff-tree" or "ls-tree" or "log" or "rev-list" or "rev-parse" or "merge-base")
        {
            environment["GIT_ALTERNATE_OBJECT_DIRECTORIES"] = $"\"{borrowed.Replace("\\", "\\\\", StringComparison.Ordinal).Replace("\"", "\\\"", StringComparison.Ordinal)}\"";
        }

        if (IsForCode)
        {
            Variables.ToList().ForEach(variable => environment[variable.Key] = variable.Value);
        }
        else
        {
            environment["GIT_NO_REPLACE_OBJECTS"] = environment["GIT_NO_LAZY_FETCH"] = environment["GIT_LITERAL_PATHSPECS"] = "1";
        }

        // Git frees zlib's buffers after each object, and glibc would hand them back to the kernel every time.
        environment.TryAdd("MALLOC_TRIM_THRESHOLD_", "16777216");
        environment.TryAdd("MALLOC_MMAP_THRESHOLD_", "4194304");
        if (!allowPrompts)
        {
            environment["GIT_TERMINAL_PROMPT"] = "0";
            environment["GCM_INTERACTIVE"] = "never";

            // ssh asks on the controlling terminal unless it is told to use a helper; this one answers nothing.
            if (environment.TryAdd("SSH_ASKPASS", "false"))
            {
                environment["SSH_ASKPASS_REQUIRE"] = "force";
            }
        }

        try
        {
            return new ChildProcess(start, silenceLimit ?? LocalLimit, cancel);
        }
        catch (Win32Exception error)
        {
            throw NoGit(error);
        }
    }

    /// <summary>Looks on PATH alone. Left to itself, .NET would first try a file named git in the current folder.</summary>
    public static string FindGit() => (Environment.GetEnvironmentVariable("PATH") ?? "/usr/bin:/bin")
        .Split(Path.PathSeparator)
        .Where(Path.IsPathFullyQualified)
        .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? "git.exe" : "git"))
        .FirstOrDefault(File.Exists) ?? throw NoGit(null);

    private static LaneException NoGit(Exception? cause) =>
        new(ErrorKind.Failed, "no_git", "git could not be started, and lane needs it.", "Install git 2.36 or later, and check that it is on PATH.", cause);
}
