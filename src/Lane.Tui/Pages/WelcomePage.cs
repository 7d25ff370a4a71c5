namespace Lane.Tui.Pages;

/// <summary>A way to get a board.</summary>
/// <param name="Label">What it is.</param>
/// <param name="Detail">What to know before choosing it.</param>
/// <param name="Command">The words after <c>lane</c> that do it.</param>
internal sealed record Offer(string Label, string Detail, params string[] Command)
{
    /// <summary>Asks for the command's last word.</summary>
    public string? Question { get; init; }

    /// <summary>Offers to choose from in its place.</summary>
    public IReadOnlyList<Offer> Choices { get; init; } = [];
}

/// <summary>What plain <c>lane</c> shows where there is no board.</summary>
internal sealed class WelcomePage(Ui ui, string situation, IReadOnlyList<Offer> offers) : Page
{
    private const int TextWidth = 72;

    private readonly Scroller list = new();

    /// <summary>The command that was chosen, if any.</summary>
    public string[]? Command { get; private set; }

    public override IReadOnlyList<Span> Heading => [new("lane", Style.Bold), new("  a board for people and agents, kept in git", Style.Dim)];

    public override IReadOnlyList<(string Title, Binding[] Bindings)> Keys =>
    [
        ("Choosing",
        [
            new("enter", "Choose it", () => Choose(offers[list.Index]), "choose"),
            .. Binding.Steps(rows => list.Step(rows, offers.Count), () => offers.Count),
            .. offers.Select((offer, i) => new Binding($"{i + 1}", offer.Label, () => Choose(offers[list.Index = i]))),
        ]),
    ];

    public override void Draw(Canvas canvas, Rect area)
    {
        canvas.Rule(area);
        var rest = area.Below(Math.Max(1, (area.Height - offers.Count - 7) / 3)).Inset(Math.Max(0, (area.Width - TextWidth) / 2));
        var (intro, offer) = (Layout.Wrap([new Span(situation, Style.Bold)], rest.Width - 2), offers[list.Index]);
        canvas.Lines(rest.Inset(1), intro);
        rest = rest.Below(intro.Count + 1);
        list.Draw(canvas, rest.Top(offers.Count), offers.Count, i => [new Span($"{i + 1} ", Style.Dim), offers[i].Label], () => Choose(offer));
        canvas.Lines(rest.Below(offers.Count + 1).Inset(1), [.. Layout.Wrap([offer.Detail], rest.Width - 2), [new Span($"$ lane {string.Join(' ', offer.Command)}", Style.Dim)]]);
    }

    private void Choose(Offer offer)
    {
        if (offer.Choices.Count > 0)
        {
            ui.Dialog = new Chooser<Offer>(ui, offer.Label.TrimEnd('…'), offer.Choices, choice => [.. Layout.Fit([choice.Label], 12), new Span(choice.Detail, Style.Dim)], Choose);
        }
        else if (offer.Question is { } question)
        {
            ui.Dialog = new Prompt(ui, question, "", text => Choose(text.Trim() == "" ? offer : new("", "", [.. offer.Command[..^1], "--", AtHome(text.Trim())])));
        }
        else
        {
            Command = offer.Command;
            ui.Quit();
        }
    }

    /// <summary>No shell has seen the path, so its tilde is still there.</summary>
    private static string AtHome(string path) => path is ['~', '/', .. var rest] ? Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), rest) : path;
}
