using System.Buffers;
using Lane.Queries;

namespace Lane.Tui.Pages;

/// <summary>The board's query, its order, and the saved views of both.</summary>
internal sealed class Filtering(LiveBoard board)
{
    private static readonly (string Label, string Order)[] Orders =
        [("rank, as pick takes them", ""), ("priority", "priority"), ("due date", "due"), ("last changed", "-updated"), ("newest", "-created"), ("number", "number"), ("title", "title")];

    private static readonly (string Label, string Query)[] Usual =
        [("All tasks", ""), ("Mine", "assignee:me OR claimed_by:me"), ("Ready", "is:ready"), ("Awaiting a person", "is:awaiting"), ("Blocked", "is:blocked")];

    private static readonly SearchValues<char> AfterKey = SearchValues.Create(":=<>,!");

    private readonly Ui ui = board.Ui;

    /// <summary>A query that was found to be at fault only after it was entered.</summary>
    private string? faulty;

    public Binding[] Bindings => [new("/", "Filter by a query", Ask, "filter"), new("v", "Saved views", ChooseView), new("s", "Sort the cards", ChooseOrder)];

    /// <summary>The filter, for the first row.</summary>
    public Span[] Description => Current is { } view
        ? [new($"  view {view.Name}", Style.Cyan)]
        : [new(board.Filter.Query == "" ? "" : $"  /{board.Filter.Query}", Style.Cyan), new(board.Filter.Order == "" ? "" : $"  by {board.Filter.Order}", Style.Cyan)];

    private SavedView? Current => board.Filter == new BoardFilter() ? null : board.State.Config.Views.FirstOrDefault(view => FilterOf(view) == board.Filter);

    private static BoardFilter FilterOf(SavedView view) => new(view.Query, string.Join(',', view.SortBy));

    private void Ask()
    {
        var (before, last) = (board.Filter, board.Filter.Query);
        Prompt prompt = null!;
        void Failed(LaneException error)
        {
            prompt.Problem = $"{error.Message} {error.Hint}";
            if (ui.Dialog != prompt)
            {
                faulty = last;
                ui.Messages.Fail(error);
                board.Show(before);
            }
        }

        void Show(string text) => board.Show(before with { Query = last = text.Trim() }, Failed);
        ui.Dialog = prompt = new Prompt(ui, "Filter", faulty ?? (before.Query == "" ? "" : before.Query + " "), Show)
        {
            Placeholder = "Words, or such as: label:ui assignee:me priority>=high is:ready",
            Separator = ' ',
            Complete = Completions,

            // A key that has no value yet is no condition yet.
            OnChange = text => Show(text.EndsWith(':') ? text[..(text.LastIndexOf(' ') + 1)] : text),
            OnCancel = () => board.Show(before),
        };
        faulty = null;
    }

    /// <summary>The keys, or once there is one, its values.</summary>
    private IEnumerable<string> Completions(string word)
    {
        static string Quoted(string value) => value.AsSpan().ContainsAny(" ,*?") ? $"\"{value}\"" : value;
        var (state, at) = (board.State, word.AsSpan().LastIndexOfAny(AfterKey));
        var keys = TaskProperties.NamesOn(state.Config);
        if (at < 0)
        {
            return ((string[])["label", "assignee", "is"]).Union([.. keys, "has", "no", "view", "under"]).Select(key => $"{(word.StartsWith('-') ? "-" : "")}{key}:")
                .Where(key => key.StartsWith(word, StringComparison.OrdinalIgnoreCase)).Concat(word == "" ? [] : state.Labels.Select(label => "label:" + Quoted(label)));
        }

        var values = TaskProperties.Canonical(word[..word.AsSpan().IndexOfAny(AfterKey)].TrimStart('-')) switch
        {
            "label" => state.Labels,
            "assignee" or "author" or "claimed_by" => state.People,
            "type" => state.Types,
            "status" => state.Config.Workflow.Statuses.Select(status => status.Name),
            "is" => TermTest.States,
            "has" or "no" => keys,
            "view" => state.Config.Views.Select(view => view.Name),
            var key => TaskProperties.Find(key, state.Config)?.Choices ?? [],
        };
        return values.Select(value => word[..(at + 1)] + Quoted(value));
    }

    private void ChooseOrder() => ui.Dialog = new Chooser<(string Label, string Order)>(ui, "Sort by", Orders, order => [order.Label], order => board.Show(board.Filter with { Order = order.Order }))
    {
        Start = Array.FindIndex(Orders, order => order.Order == board.Filter.Order),
    };

    private void ChooseView()
    {
        List<(string Label, string Detail, Action Run)> choices =
        [
            .. board.State.Config.Views.Select(view => (view.Name, view.Query, (Action)(() => board.Show(FilterOf(view))))),
            .. Usual.Select(usual => (usual.Label, usual.Query, (Action)(() => board.Show(new(usual.Query))))),
        ];
        if (Current is { } current)
        {
            choices.Add(("Remove this view", current.Name, () => board.Write(new(new RemoveView(current.Name), $"Removed the view {current.Name}"))));
        }
        else if (board.Filter != new BoardFilter())
        {
            choices.Add(("Save this filter…", board.Filter.Query, Save));
        }

        var width = choices.Max(choice => Layout.Width(choice.Label)) + 2;
        ui.Dialog = new Chooser<(string Label, string Detail, Action Run)>(
            ui, "Views", choices, choice => [.. Layout.Fit([choice.Label], width), .. Layout.Cut([new Span(choice.Detail, Style.Dim)], 40)], choice => choice.Run());
    }

    private void Save()
    {
        var filter = board.Filter;
        new Composing(board).AskLine("Name of the view, which everyone on the board gets", "", "view", "v", name => new(
            fresh => new SaveView((fresh.GetConfig().Views.FirstOrDefault(view => Names.Alike(view.Name, name)) ?? new(name)) with { Query = filter.Query, SortBy = Commas.Split(filter.Order) }),
            _ => $"Saved the view {name}"));
    }
}
