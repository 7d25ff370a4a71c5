namespace Lane;

/// <summary>The parts of a task that a search looks in.</summary>
public enum SearchField
{
    /// <summary>The title.</summary>
    Title,

    /// <summary>The labels.</summary>
    Labels,

    /// <summary>The description.</summary>
    Body,

    /// <summary>A comment.</summary>
    Comment,
}

/// <summary>What a search found.</summary>
public sealed class SearchResult
{
    internal SearchResult(TaskPage page, IReadOnlyDictionary<string, SearchMatch> matches, string? corrected)
    {
        Page = page;
        Matches = matches;
        Corrected = corrected;
    }

    /// <summary>The tasks, the best match first.</summary>
    public TaskPage Page { get; }

    /// <summary>Why each task on the page was found, by its id.</summary>
    public IReadOnlyDictionary<string, SearchMatch> Matches { get; }

    /// <summary>What was searched for instead, if the text had a word that no task has. Otherwise null.</summary>
    public string? Corrected { get; }
}

/// <summary>The piece of a task's text that shows best why it was found.</summary>
public sealed class SearchMatch
{
    internal SearchMatch(SearchField field, string? commentId, string snippet, IReadOnlyList<Range> highlights)
    {
        Field = field;
        CommentId = commentId;
        Snippet = snippet;
        Highlights = highlights;
    }

    /// <summary>Where it is.</summary>
    public SearchField Field { get; }

    /// <summary>Which comment, if it is in one.</summary>
    public string? CommentId { get; }

    /// <summary>The text around the words, on one line, with an ellipsis where it was cut.</summary>
    public string Snippet { get; }

    /// <summary>Where the words are in <see cref="Snippet"/>, in order.</summary>
    public IReadOnlyList<Range> Highlights { get; }
}
