namespace Lane.Interop.Export.Site;

/// <summary>What every page has around its content. The policy is in the page, since a static host may send no headers.</summary>
internal sealed class SiteFrame(SiteFolder folder, BoardConfig config)
{
    private const string Policy = "default-src 'none'; style-src 'self' file:; img-src 'self' file: data:; base-uri 'none'; form-action 'none'";

    public void WriteStyles()
    {
        using var sheet = new StreamReader(typeof(SiteFrame).Assembly.GetManifestResourceStream("site.css")!);
        var codes = config.Labels.Select(label => Words.TryColor(label.Color)).OfType<string>().Where(color => color[0] == '#').Distinct();
        folder.WriteText(SiteFolder.Styles, sheet.ReadToEnd() + string.Concat(codes.Select(code => $".hue-{code[1..]} {{ --hue: {code}; }}\n")));
    }

    public void Write(string path, string title, Html content)
    {
        var up = path.Contains('/') ? "../" : "";
        Html Tab(string to, string name, bool isHere) => $"""<a href="{up}{to}"{Html.If(isHere, $" aria-current=\"page\"")}>{name}</a>""";
        Html page = $"""
            <html lang="en"><meta charset="utf-8"><meta http-equiv="Content-Security-Policy" content="{Policy}">
            <meta name="viewport" content="width=device-width, initial-scale=1"><meta name="color-scheme" content="light dark"><meta name="referrer" content="no-referrer">
            <title>{title} · {config.Name}</title><link rel="icon" href="data:,"><link rel="stylesheet" href="{up}{SiteFolder.Styles}">
            <header class="top"><a class="brand" href="{up}{SiteFolder.Home}"><bdi>{config.Name}</bdi></a>
            <nav aria-label="Views">{Tab(SiteFolder.Home, "Board", path == SiteFolder.Home)}{Tab(SiteNames.List(SiteNames.AllTasks), "List", path.StartsWith(SiteFolder.Lists, StringComparison.Ordinal))}</nav></header>
            <main>{content}</main></html>

            """;
        folder.WriteText(path, page.ToString());
    }
}
