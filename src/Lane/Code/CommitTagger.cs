namespace Lane.Code;

/// <summary>Names the task in the message of a commit that is being made.</summary>
internal sealed class CommitTagger(Board board)
{
    private readonly GitRepository repository = board.Home.RequireRepository("Tagging a commit");

    /// <summary>The message with its task, or null if it is to stay as it is.</summary>
    /// <param name="content">The message's file.</param>
    /// <param name="wasEdited">Whether it came from an editor, so that git will remove its comments.</param>
    /// <param name="current">Finds the id of the current task.</param>
    public byte[]? Tag(byte[] content, bool wasEdited, Func<string?> current)
    {
        if (GitHead.IsMerging(repository) || GitHead.IsReplaying(repository))
        {
            return null;
        }

        var settings = board.Read(CodeSettings.Of);
        var squashed = settings.AutoCloses ? Squashed() : null;
        if ((squashed ?? (settings.Tag == TagStyle.None ? null : current())) is not { } id)
        {
            return null;
        }

        var comment = wasEdited ? repository.Settings["core.commentstring"] ?? repository.Settings["core.commentchar"] ?? "#" : null;
        var message = new CommitMessage(content, comment);
        if (message.IsEmpty || message.IsFixup || CodeCommit.IsBoards(message.Text) || (wasEdited && IsTemplate(message, comment)))
        {
            return null;
        }

        return board.Read(snapshot =>
        {
            var name = snapshot.Find(id) is { } task ? TaskMentions.NameFor(task, board.Home.Name) : id;
            var mentions = TaskMentions.In(message.Text, other => TaskMentions.Resolve(snapshot, other) is not null);
            var own = mentions.FindAll(mention => TaskMentions.Resolve(snapshot, mention.Name) == id);
            var hasTag = message.HasTaskTrailer || (mentions is [var first, ..] && message.Text.StartsWith($"[{first.Name}]", StringComparison.OrdinalIgnoreCase));
            if (squashed is not null && !own.Exists(mention => mention.Closes))
            {
                message.AddTrailer("Closes", name);
            }
            else if (own.Count == 0 && !hasTag)
            {
                message.Tag(name, settings.Tag);
            }

            return message.ToBytes() is var tagged && tagged.AsSpan().SequenceEqual(content) ? null : tagged;
        });
    }

    /// <summary>Git calls a commit off if its template was left as it was.</summary>
    private bool IsTemplate(CommitMessage message, string? comment) => repository.Settings["commit.template"] is not null
        && Path.Combine(repository.WorkTree ?? "", repository.Git.Run(["config", "--type=path", "commit.template"]).Text) is var path && File.Exists(path)
        && new CommitMessage(File.ReadAllBytes(path), comment).Text is { Length: > 0 } template && message.Text.StartsWith(template, StringComparison.Ordinal)
        && new CommitMessage(Encoding.UTF8.GetBytes(message.Text[template.Length..]), null).IsEmpty;

    /// <summary>
    /// The open task whose branch <c>git merge --squash</c> has just staged. The commit will have no trace of the branch, so its
    /// message must say so. The first commit that git lists in its draft is the branch's tip.
    /// </summary>
    private string? Squashed()
    {
        var path = Path.Combine(repository.GitDirectory, "SQUASH_MSG");
        if (!File.Exists(path) || File.ReadLines(path).FirstOrDefault(line => line.StartsWith("commit ", StringComparison.Ordinal))?.Split(' ') is not [_, var commit, ..])
        {
            return null;
        }

        // What a task's branch was only cut from is the default branch's work.
        var tips = BranchTips.Read(repository);
        return board.Read(snapshot =>
        {
            var (main, branches) = (tips.DefaultBranch(CodeSettings.Of(snapshot)), tips.All.Where(tip => tip.Commit == commit).ToList());
            return !branches.Exists(tip => tip.Name == main)
                && branches.Select(tip => TaskBranch.TaskOf(snapshot, tip.Name)).OfType<string>().Distinct().ToList() is [var id] && snapshot.StateOf(id) == TaskState.Open ? id : null;
        });
    }
}
