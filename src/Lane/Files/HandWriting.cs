namespace Lane.Files;

/// <summary>Between a file as a person saved it and as the board reads it: UTF-8 with LF, and for a task, front matter with an id and a title.</summary>
internal static class HandWriting
{
    /// <summary>Whether a file is a task, wherever it was put and whatever it is called.</summary>
    public static bool IsTask(string path) => path.EndsWith(".md", StringComparison.OrdinalIgnoreCase)
        && (path.StartsWith("tasks/", StringComparison.Ordinal) || (!path.Contains('/') && !path.Equals("README.md", StringComparison.OrdinalIgnoreCase)));

    /// <summary>Whether a file is a task that is not where lane would put it, so that its path doesn't give its id.</summary>
    public static bool IsLooseTask(string path) => IsTask(path) && BoardPaths.Classify(path).Kind != FileKind.Task;

    /// <summary>Whether lane reads a file as text, rather than only keeping it.</summary>
    public static bool IsText(string path) => IsTask(path) || IndexSchema.KeepsContent(path) || BoardPaths.Classify(path).Kind == FileKind.Source;

    public static byte[] Clean(byte[] saved)
    {
        if (saved.Length > Limits.DocumentBytes || (TextDecoder.Detect(saved, out var mark) is UTF8Encoding && mark == 0 && !saved.Contains((byte)'\r')))
        {
            return saved;
        }

        var text = TextDecoder.Decode(saved);
        return Encoding.UTF8.GetBytes(LineEndOf(text) is not "\n" and var end ? text.Replace(end, "\n", StringComparison.Ordinal) : text);
    }

    /// <summary>New content in the encoding and line ends that the file had.</summary>
    public static byte[] Dress(byte[] content, byte[]? saved)
    {
        if (saved is null || Clean(saved) == saved || Clean(content) != content && LineEndOf(TextDecoder.Decode(content)) != "\n")
        {
            return content;
        }

        return TextForm.Of(saved).Encode(TextDecoder.Decode(content).Replace("\n", LineEndOf(TextDecoder.Decode(saved)), StringComparison.Ordinal));
    }

    /// <summary>The id that a task's file states, even if it is too broken to parse.</summary>
    public static string? StatedId(byte[] clean) => (FrontMatter.TryParse(clean, [])?.Fields[TaskKeys.Id].Text ?? (HasFrontMatter(clean)
        ? Encoding.UTF8.GetString(clean.AsSpan(0, Math.Min(clean.Length, 4096))).Split('\n').FirstOrDefault(line => line.StartsWith("id: ", StringComparison.Ordinal))?["id: ".Length..].Trim()
        : null)) is { } id && Ids.IsId(id) ? id : null;

    /// <summary>The id of a task whose file states none, or is a copy. Every checkout derives the same.</summary>
    public static string IdFor(string path) => Ids.Derive($"file\n{path}");

    /// <summary>Adds what a task's file lacks. One that can't be read is left as it is.</summary>
    /// <param name="id">The task.</param>
    /// <param name="path">Where the file is.</param>
    /// <param name="clean">What it holds.</param>
    /// <param name="created">When it was first seen.</param>
    public static byte[] Complete(string id, string path, byte[] clean, Func<DateTimeOffset?> created)
    {
        if (Read(id, clean) is not { } task)
        {
            return clean;
        }

        if (task.Fields[TaskKeys.Id].Text is { } stated && stated != id && Ids.IsId(stated) && IsLooseTask(path))
        {
            // A copy is a new task, with none of the names that mean the original.
            Array.ForEach([.. RewriteTask.Reserved, TaskKeys.Aliases], task.Fields.Remove);
        }

        if (task.Fields[TaskKeys.Id].IsNull)
        {
            task.SetText(TaskKeys.Id, id);
        }

        TakeTitle(task, path);
        if (task.Fields[TaskKeys.Created].IsNull)
        {
            task.Fields[TaskKeys.Created] = YamlValue.Of(created());
        }

        return task.ToBytes();
    }

    /// <summary>A task with no title takes its first line, if that is a heading, or else its file's name.</summary>
    public static void TakeTitle(TaskDocument task, string path)
    {
        if (task.Title.Length == 0)
        {
            var first = MarkdownLines.Of(task.Body).FirstOrDefault(line => !line.In(task.Body).IsWhiteSpace());
            (task.Title, task.Body) = first.Level > 0
                ? (WithoutClosingMarks(first.In(task.Body).Trim().TrimStart('#').Trim()).ToString(), task.Body[first.End..].TrimStart('\n'))
                : (Path.GetFileNameWithoutExtension(path), task.Body);
        }
    }

    public static bool HasFrontMatter(ReadOnlySpan<byte> clean) => clean.TrimStart(" \t\r\n"u8) is var text && text.StartsWith("---"u8)
        && text[3..].TrimStart(" \t\r"u8) is [] or [(byte)'\n', ..];

    /// <summary>The file with its title quoted, if that alone makes it readable. A title such as <c>Fix: the thing</c> is the commonest slip.</summary>
    public static TaskDocument? WithQuotedTitle(string id, byte[] clean)
    {
        const string Key = TaskKeys.Title + ":";
        var lines = TextDecoder.Decode(clean).Split('\n');
        if (Array.FindIndex(lines, line => line.StartsWith(Key, StringComparison.Ordinal)) is not (> 0 and var at) || ConflictMarkers.AreIn(clean))
        {
            return null;
        }

        // One that opens a bracket or a quote and never closes it was cut short, not mistyped.
        var title = lines[at][Key.Length..].Trim();
        if (title.Length > 0 && "[{\"'".IndexOf(title[0]) is >= 0 and var kind && title.IndexOf("]}\"'"[kind], 1) < 0)
        {
            return null;
        }

        lines[at] = $"{Key} {YamlWriter.Quote(title)}";
        return TaskDocument.TryParse(id, Encoding.UTF8.GetBytes(string.Join('\n', lines)));
    }

    private static ReadOnlySpan<char> WithoutClosingMarks(ReadOnlySpan<char> heading) => heading.TrimEnd('#') is [.., ' '] bare ? bare.TrimEnd() : heading;

    private static TaskDocument? Read(string id, byte[] clean) => HasFrontMatter(clean) || clean.Length > Limits.DocumentBytes || ConflictMarkers.AreIn(clean)
        ? TaskDocument.TryParse(id, clean)
        : new TaskDocument(id) { Body = Encoding.UTF8.GetString(clean) };

    /// <summary>The first line's end is the file's. Others are part of the text, as in a body that was pasted in.</summary>
    private static string LineEndOf(string text) => text.AsSpan().IndexOfAny('\r', '\n') is >= 0 and var at && text[at] == '\r' ? text.AsSpan(at).StartsWith("\r\n") ? "\r\n" : "\r" : "\n";
}
