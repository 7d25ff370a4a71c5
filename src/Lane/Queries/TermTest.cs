namespace Lane.Queries;

/// <summary>Turns a query's term into a test of a task.</summary>
/// <param name="board">The board whose names the term uses.</param>
/// <param name="query">The query that the term is part of.</param>
/// <param name="term">The term.</param>
internal sealed class TermTest(Snapshot board, TaskQuery query, QueryTerm term)
{
    public static readonly string[] States =
        ["open", "closed", "any", "ready", "blocked", "blocking", "claimed", "awaiting", "deferred", "overdue", "conflicted", "ranked", "proposed", "done", "cancelled", "archived"];

    /// <summary>Whether the term asks for something that only closed tasks have, or names tasks whatever their status. Known after <see cref="Build"/>.</summary>
    public bool ReachesClosed { get; private set; }

    /// <summary>The only statuses that can match, if the term lists them.</summary>
    public List<Status>? Statuses { get; private set; }

    /// <summary>Whether the test reads files, so that it should run last.</summary>
    public bool IsSlow { get; private set; }

    private string Key => TaskProperties.Canonical(term.Key ?? "");

    public Func<TaskItem, bool> Build()
    {
        var property = Lenient(() => term.Key is null || TaskProperties.Special.Contains(Key) ? null : Property(term.Key), null);
        var tests = term.Values.Select(value => Lenient(() => For(value, property), _ => false)).ToArray();
        ReachesClosed |= Key is "closed" or "number" or "id" && !term.IsNegated && term.Values[0].Text.Length > 0;
        if (Key is "status" or "category" && property is not null && !term.IsNegated)
        {
            var known = board.Config.Workflow.Statuses.Union(board.StrayStatuses().Select(stray => new Status(stray, Category.Triage)));
            Statuses = [.. known.Where(status => tests.Any(test => test(new TaskItem { Status = status.Name, Category = status.Category })))];
            ReachesClosed = Statuses.Exists(status => status.Category.IsClosed());
        }

        return tests is [var only] && !term.IsNegated ? only : task =>
        {
            foreach (var test in tests)
            {
                if (test(task))
                {
                    return !term.IsNegated;
                }
            }

            return term.IsNegated;
        };
    }

    /// <summary>Points a failure at the term, if that was typed in a query. In a lenient query, what the board lacks gives <paramref name="otherwise"/>.</summary>
    private T Lenient<T>(Func<T> build, T otherwise)
    {
        try
        {
            return build();
        }
        catch (LaneException error) when (query.OnUnknown is not null && (error.Kind == ErrorKind.NotFound || error.Code == "unknown_key"))
        {
            query.OnUnknown(error);
            return otherwise;
        }
        catch (LaneException error) when (term.Column > 0)
        {
            throw error.Code is "usage" or "unknown_key" or "bad_date" or "bad_number" ? term.Mistake(error.Message, error.Hint) : term.Point(error);
        }
    }

    private TaskProperty Property(string key)
    {
        if (TaskProperties.Find(key, board.Config) is null && LinkKinds.Find(board.Config, key) is var (kind, isInverse))
        {
            return LinkProperty.Of(board, kind, isInverse);
        }

        return TaskProperties.FindUsed(key, board) ?? throw new LaneException(
            ErrorKind.Usage,
            "unknown_key",
            $"Tasks have no '{key}'.",
            $"{Names.Suggest([.. TaskProperties.UsedNames(board), .. TaskProperties.Special, .. LinkKinds.Words(board.Config)], key)}To find it as text, put it in double quotes. See: lane help query");
    }

    private Func<TaskItem, bool> For(QueryValue value, TaskProperty? property)
    {
        if (property is not null)
        {
            return new ValueTest(board, property, query.Me ?? (() => "")).For(value, term.Comparison);
        }

        if (term.Comparison != Comparison.Equal && TaskProperties.Special.Contains(Key))
        {
            throw LaneException.Usage($"'{Key}' can't be compared.", $"Write it as {Key}:VALUE");
        }

        return Key switch
        {
            "" or "body" or "comment" => Text(Key, value),
            "is" => State(value.Text),
            "has" => Has(value.Text),
            "no" => Not(Has(value.Text)),
            "id" => Among([TaskNames.Resolve(board, value.Text)]),
            "under" => Among(board.Descendants(TaskNames.Resolve(board, value.Text))),
            "view" => View(board.Config.RequireView(value.Text)),
            "rank" or "pick" => throw LaneException.Usage($"'{Key}' is an order, not a condition.", $"Use --sort {Key}, or is:ranked."),
            _ => _ => false,
        };
    }

    private static Func<TaskItem, bool> Not(Func<TaskItem, bool> test) => task => !test(task);

    private static Func<TaskItem, bool> Among(IEnumerable<string> ids)
    {
        var set = ids.ToHashSet();
        return task => set.Contains(task.Id);
    }

    private Func<TaskItem, bool> Has(string key) => TaskProperties.Canonical(key) is "body" or "comment"
        ? Text(TaskProperties.Canonical(key), new("*", IsQuoted: false))
        : new ValueTest(board, Property(key), () => "").For(new("*", IsQuoted: false), Comparison.Equal);

    private Func<TaskItem, bool> Text(string place, QueryValue value)
    {
        IsSlow = true;
        var text = new TextTest(board, value);
        return place == "" ? task => text.InSummary(task) || text.InBody(task) || text.InAComment(task)
            : value.Text.Length == 0 || value.Is("none") ? Not(Has(place))
            : place == "body" ? text.InBody
            : text.InAComment;
    }

    private Func<TaskItem, bool> View(SavedView view)
    {
        if (query.InViews.Contains(view.Name, Names.Comparer))
        {
            throw LaneException.Usage($"The view '{view.Name}' includes itself.", $"Change it with: lane view save {Shell.Quote(view.Name)} QUERY");
        }

        var filter = new TaskFilter(board, new TaskQuery { Text = view.Query, Me = query.Me, OnUnknown = query.OnUnknown, InViews = [.. query.InViews, view.Name] });
        (ReachesClosed, IsSlow) = (ReachesClosed || (filter.IncludesClosed && !term.IsNegated), true);

        // A view that says nothing of closed tasks leaves that to the query around it.
        return filter.IncludesClosed ? filter.Matches : new TaskFilter(board, new TaskQuery { Text = view.Query, Me = query.Me, OnUnknown = query.OnUnknown, IncludeClosed = true }).Matches;
    }

    private Func<TaskItem, bool> State(string word)
    {
        var state = Array.Find(States, known => Names.Same(known, word))
            ?? throw LaneException.Usage($"A task can't be '{word}'.", $"{Names.Suggest(States, word)}Choose from: {string.Join(", ", States)}.");
        ReachesClosed |= term.IsNegated ? state == "open" : state is "closed" or "any" or "done" or "cancelled" or "archived";
        var today = state == "overdue" ? When.DayOf(board.Now) : default;
        return state switch
        {
            "open" => task => !task.Category.IsClosed(),
            "closed" => task => task.Category.IsClosed(),
            "any" => _ => true,
            "ready" => task => task.IsReady,
            "blocked" => task => task.IsBlocked,
            "blocking" => Both(Among(board.Tasks(includeClosed: false).SelectMany(task => task.DependsOn)), task => !task.Category.IsClosed()),
            "claimed" => task => task.ClaimedBy is not null,
            "awaiting" => task => task.AwaitsPerson,
            "deferred" => task => task.IsDeferred,
            "overdue" => task => task.IsOverdue(today),
            "conflicted" => task => task.ConflictCount > 0,
            "ranked" => task => task.Rank is not null,
            "proposed" => task => task.Category == Category.Triage,
            _ => task => task.Category.Name() == state,
        };
    }

    private static Func<TaskItem, bool> Both(Func<TaskItem, bool> first, Func<TaskItem, bool> second) => task => first(task) && second(task);
}
