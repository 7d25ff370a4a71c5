using Lane.Code;

namespace Lane.Cli.Commands;

/// <summary>Commits the work on a task that has just been finished, on request or after asking.</summary>
internal static class CommitOffer
{
    private const int MostListed = 20;

    /// <summary>Prints a write's result, and commits if <paramref name="isAsked"/> to, or if the board offers it and the person agrees.</summary>
    public static void After(CliContext cli, WriteResult result, string verb, bool isAsked = false)
    {
        if (isAsked && cli.Output.IsJson)
        {
            var commit = Commit(cli, result.Tasks[0], Unasked);
            WriteView.Whole(cli, result, "", ("tasks", ListView.Json(cli, result.Tasks)), ("total", result.Tasks.Count), ("commit", commit));
            return;
        }

        WriteView.Many(cli, result, verb);
        if (isAsked)
        {
            Commit(cli, result.Tasks[0], Unasked);
        }
        else if (result is { Changed: true, Tasks: [{ Category: Category.Done } task] } && !cli.Output.IsJson && !cli.WriteOptions.DryRun && Picker.IsPossible
            && cli.Board.Read(CodeSettings.Of).OffersCommit && cli.Board.Home is { Repository.WorkTree: not null, Options.IsPersonal: false } && !new WorkCommit(cli.Board).IsGitBusy)
        {
            Commit(cli, task, Ask);
        }
    }

    /// <summary>Refuses, before anything is closed, what could not be committed afterwards.</summary>
    public static void Require(CliContext cli, List<string> tasks)
    {
        if (tasks.Count != 1)
        {
            throw cli.Line.Mistake("--commit commits the work on one task.");
        }

        if (cli.IsPersonal || cli.Board.Home.RequireRepository("Committing").WorkTree is null)
        {
            throw LaneException.Usage("This board has no code checked out beside it, so there is nothing to commit.", "Leave out --commit.");
        }

        if (new WorkCommit(cli.Board).IsGitBusy)
        {
            throw LaneException.Invalid("git_busy", "Git is in the middle of a merge, rebase, cherry-pick or bisect.", "Finish that first (see: git status), or leave out --commit.");
        }
    }

    private static string? Commit(CliContext cli, TaskItem task, Func<CliContext, WorkCommit, List<ChangedFile>, bool> stage)
    {
        try
        {
            var work = new WorkCommit(cli.Board);
            if (!stage(cli, work, work.Changes()))
            {
                return null;
            }

            var commit = work.Commit(task);
            cli.Output.Notice(commit is null ? "There was nothing to commit." : $"Committed the work as {LogEntry.Short(commit)}.");
            return commit;
        }
        catch (LaneException error)
        {
            throw error.At($"{task.Name} is closed, but the work is not committed");
        }
    }

    /// <summary>Takes what is staged, or else what <c>git commit -a</c> would. No new file goes in without someone having chosen it.</summary>
    private static bool Unasked(CliContext cli, WorkCommit work, List<ChangedFile> files)
    {
        var isStaged = files.Exists(file => file.IsStaged);
        var (taken, left) = (files.FindAll(file => isStaged ? file.IsStaged : !file.IsNew), files.FindAll(file => isStaged ? file.State[1] != ' ' : file.IsNew));
        static string List(List<ChangedFile> some) => string.Join(", ", some.Take(MostListed).Select(file => file.Path)) + (some.Count > MostListed ? $" and {some.Count - MostListed} more" : "");
        if (left.Count > 0)
        {
            cli.Output.Notice($"Left out of the commit, as not added to git: {List(left)}");
        }

        if (cli.WriteOptions.DryRun)
        {
            cli.Output.Notice(taken.Count == 0 ? "There is no work to commit." : $"Would commit: {List(taken)}");
            return false;
        }

        work.Stage(isStaged ? [] : taken);
        return true;
    }

    private static bool Ask(CliContext cli, WorkCommit work, List<ChangedFile> files)
    {
        if (files.Count == 0)
        {
            return false;
        }

        foreach (var file in files.Take(MostListed))
        {
            cli.Output.Line(new Span($"  {file.State} ", file.IsStaged ? Style.Green : Style.Red), file.Path);
        }

        var more = files.Count > MostListed ? $" and {files.Count - MostListed} more" : "";
        switch (Answer(cli, $"Commit these{more}? [a]ll, {(files.Exists(file => file.IsStaged) ? "[s]taged only, " : "")}[p]ick, [N]o:"))
        {
            case "a" or "all" or "y" or "yes":
                work.Stage(files);
                return true;
            case "s" or "staged":
                return true;
            case "p" or "pick":
                work.Stage([.. files.Where(file => file.IsNew && Answer(cli, $"Add the new file {file.Path}? [y/N]") is "y" or "yes")]);
                work.StageByAsking();
                return true;
            default:
                cli.Output.Notice("Nothing was committed.");
                return false;
        }
    }

    /// <summary>Reads a byte at a time, so that what is typed ahead is left for git.</summary>
    private static string Answer(CliContext cli, string question)
    {
        cli.Output.Raw().Write(Encoding.UTF8.GetBytes(SafeText.Line(question) + " "));
        var typed = new StringBuilder();
        for (int key; (key = StandardStream.Input.ReadByte()) is not ('\n' or -1);)
        {
            typed.Append((char)key);
        }

        return typed.ToString().Trim().ToLowerInvariant();
    }
}
