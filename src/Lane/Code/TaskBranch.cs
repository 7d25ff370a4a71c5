using Lane.Code;

namespace Lane;

/// <summary>The rule that ties a branch to a task. lane makes <c>lane/L-42-fix-login</c>, and recognises what people make of it.</summary>
internal static class TaskBranch
{
    public const string Folder = "lane";

    private const int LongestSlug = 40;

    /// <summary>The name for a new branch.</summary>
    public static string NameFor(TaskItem task, string? boardName = null)
    {
        var slug = "";
        foreach (var word in SearchText.Fold(task.Title.Replace("'", "").Replace("’", "")).ToLowerInvariant().Split(' ').Where(word => word.Length > 0 && word.All(char.IsAsciiLetterOrDigit)))
        {
            if (slug.Length + word.Length > LongestSlug)
            {
                break;
            }

            slug += $"-{word}";
        }

        return $"{Folder}/{TaskMentions.NameFor(task, boardName)}{slug}";
    }

    /// <summary>The id of the task that a branch is for, or null.</summary>
    public static string? TaskOf(Snapshot board, string branch) => NamesIn(branch).Select(name => TaskMentions.Resolve(board, name)).FirstOrDefault(id => id is not null);

    /// <summary>
    /// What in a branch's name may be a task's, as <see cref="TaskMentions"/> spells it. Any part may start with <c>L-42</c> or an id
    /// that has a digit. The part after <c>lane/</c> may also start with a bare number, or with any id.
    /// </summary>
    public static IEnumerable<string> NamesIn(string branch)
    {
        var parts = branch.ToLowerInvariant().Split('/');
        foreach (var (i, part) in parts.Index())
        {
            var (word, isOurs) = (string.Concat(part.TakeWhile(char.IsLetterOrDigit)), i > 0 && parts[i - 1] == Folder);
            if (TaskMentions.NumberAt(part, 0, word.Length) is var (name, _))
            {
                yield return name;
            }

            if (TaskMentions.IsId(word) && (isOurs || word.Any(char.IsAsciiDigit)))
            {
                yield return word;
            }

            if (isOurs && int.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out var number))
            {
                yield return TaskMentions.Bare(number);
            }
        }
    }

    /// <summary>The branches that a merge commit's subject says it took in, as git, GitHub, GitLab, Gitea and Bitbucket write it.</summary>
    public static IEnumerable<string> MergedBy(string subject)
    {
        var source = subject.LastIndexOf(" into ", StringComparison.Ordinal) is > 0 and var into && !subject.StartsWith("Merged in ", StringComparison.Ordinal) ? subject[..into] : subject;
        return source.Split(' ') switch
        {
            ["Merge", "pull", "request", .., "from", var branch] => [branch.Split(':')[^1]],
            ["Merge", "pull", "request", .., "from", var branch, "to", _] => [branch],
            ["Merged", "in", var branch, ..] => [branch],
            ["Merge", "branch" or "branches" or "remote-tracking", .. var rest] => rest.Where(word => word.StartsWith('\'')).Select(word => word.Trim('\'', ',')),
            ["Merge", var branch] when branch.Contains('/') => [branch],
            _ => [],
        };
    }
}
