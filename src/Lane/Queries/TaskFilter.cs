namespace Lane.Queries;

/// <summary>A query's conditions, checked against a board's names.</summary>
internal sealed class TaskFilter
{
    private readonly Snapshot board;
    private readonly List<Alternative> alternatives = [];
    private readonly List<QueryTerm> terms = [];

    public TaskFilter(Snapshot board, TaskQuery query)
    {
        this.board = board;
        foreach (var typed in query.Text is null ? [[]] : new QueryParser(query.Text).Parse())
        {
            terms.AddRange([.. TermsOf(query), .. typed]);
            var tests = TermsOf(query).Concat(typed).Select(term => new TermTest(board, query, term)).Select(test => (Holds: test.Build(), Test: test)).OrderBy(pair => pair.Test.IsSlow).ToList();
            var statuses = tests.Select(pair => pair.Test.Statuses).OfType<List<Status>>().ToList();
            alternatives.Add(new(
                [.. tests.Select(pair => pair.Holds), .. query.Contains is { Length: > 0 } text ? [Mentions(new TextTest(board, new(text, IsQuoted: true)))] : Array.Empty<Func<TaskItem, bool>>()],
                query.IncludeClosed || tests.Exists(pair => pair.Test.ReachesClosed),
                statuses.Count == 0 ? null : statuses.Aggregate((some, others) => [.. some.Intersect(others)])));
        }

        Statuses = alternatives.Exists(alternative => alternative.Statuses is null) ? null : [.. alternatives.SelectMany(alternative => alternative.Statuses!).Distinct()];
        IncludesClosed = Statuses?.Any(status => status.Category.IsClosed()) ?? alternatives.Exists(alternative => alternative.IncludesClosed);
    }

    /// <summary>The only statuses that can match, or null if any can.</summary>
    public IReadOnlyList<Status>? Statuses { get; }

    public bool IncludesClosed { get; }

    public bool MatchesAll => alternatives is [{ Tests: [] }];

    /// <summary>The tasks that pass, as <see cref="Matches"/> says.</summary>
    public IEnumerable<TaskItem> Among(IEnumerable<TaskItem> tasks) => MatchesAll ? tasks : tasks.Where(Matches);

    /// <summary>Whether a task passes. With one alternative, leaving closed tasks out is the caller's part: see <see cref="IncludesClosed"/>.</summary>
    public bool Matches(TaskItem task)
    {
        foreach (var alternative in alternatives)
        {
            var holds = alternative.IncludesClosed || !IncludesClosed || !task.Category.IsClosed();
            for (var i = 0; holds && i < alternative.Tests.Length; i++)
            {
                holds = alternative.Tests[i](task);
            }

            if (holds)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>A hint for each label in the query that no task has.</summary>
    public List<string> UnknownLabels()
    {
        var wanted = terms.Where(term => !term.IsNegated && TaskProperties.Canonical(term.Key ?? "") == "label").SelectMany(term => term.Values)
            .Where(value => value.Text.Length > 0 && !value.HasWildcard && !value.Is("none")).Select(value => value.Text).Distinct().ToList();
        var known = wanted.Count == 0 ? [] : board.Tasks(includeClosed: true).SelectMany(task => task.Labels).ToHashSet(Names.Comparer);
        return [.. wanted.Where(label => !known.Contains(label)).Select(label => $"No task has the label '{label}'. {Names.Suggest(known, label)}".TrimEnd())];
    }

    private static Func<TaskItem, bool> Mentions(TextTest text) => task => text.InSummary(task) || text.InBody(task);

    /// <summary>The conditions that a query holds apart from its text, as terms.</summary>
    private static IEnumerable<QueryTerm> TermsOf(TaskQuery query)
    {
        static QueryTerm Any(string key, IEnumerable<string> values, bool isNegated = false) =>
            new(key, Comparison.Equal, [.. values.Select(value => new QueryValue(value, IsQuoted: !Names.Same(value, "me") && !Names.Same(value, "triage")))], isNegated);
        QueryTerm[] all =
        [
            Any("view", query.View is null ? [] : [query.View]),
            Any("status", query.Statuses),
            Any("category", query.Categories.Select(Categories.Name)),
            Any("priority", query.Priorities),
            Any("class", query.Classes),
            Any("type", query.Types),
            Any("assignee", query.Assignees),
            Any("label", query.AnyLabels),
            .. query.AllLabels.Select(label => Any("label", [label])),
            Any("claimed_by", query.ClaimedBy is null ? [] : [query.ClaimedBy]),
            Any("is", query.Claimed is null ? [] : ["claimed"], query.Claimed == false),
            Any("is", query.Blocked is null ? [] : ["blocked"], query.Blocked == false),
        ];
        return all.Where(term => term.Values.Count > 0);
    }

    private sealed record Alternative(Func<TaskItem, bool>[] Tests, bool IncludesClosed, List<Status>? Statuses);
}
