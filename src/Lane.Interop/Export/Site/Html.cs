using System.Runtime.CompilerServices;
using System.Text;

namespace Lane.Interop.Export.Site;

/// <summary>A piece of a page. Whatever is put into the holes of <c>$"..."</c> is escaped, unless it is itself <see cref="Html"/>.</summary>
[InterpolatedStringHandler]
internal readonly struct Html(int literalLength, int formattedCount)
{
    private readonly StringBuilder text = new(literalLength + (formattedCount * 16));

    public static Html None => default;

    /// <summary>Markup that is known to be safe.</summary>
    public static Html Trusted(string markup)
    {
        var html = new Html(markup.Length, 0);
        html.AppendLiteral(markup);
        return html;
    }

    public static Html Each<T>(IEnumerable<T> items, Func<T, Html> show)
    {
        var html = new Html(0, 0);
        foreach (var item in items)
        {
            html.AppendFormatted(show(item));
        }

        return html;
    }

    public static Html If(bool shown, Html html) => shown ? html : None;

    public void AppendLiteral(string markup) => text.Append(markup);

    public void AppendFormatted(Html html) => text.Append(html.text);

    public void AppendFormatted(long number) => text.Append(number);

    public void AppendFormatted(string? value)
    {
        foreach (var c in value ?? "")
        {
            _ = c switch
            {
                '<' => text.Append("&lt;"),
                '>' => text.Append("&gt;"),
                '&' => text.Append("&amp;"),
                '"' => text.Append("&quot;"),
                '\n' or '\r' or '\t' => text.Append(c),

                // The marks that would make the rest of a line read backwards.
                (>= '\u202a' and <= '\u202e') or (>= '\u2066' and <= '\u2069') => text,
                _ => text.Append(char.IsControl(c) ? '\ufffd' : c),
            };
        }
    }

    public override string ToString() => text?.ToString() ?? "";
}
