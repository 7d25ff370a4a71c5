using System.Globalization;
using System.Text.RegularExpressions;

namespace Lane.Interop.Import;

/// <summary>Which comes first in a date such as <c>03/04/2027</c>.</summary>
internal enum DateOrder
{
    DayFirst,
    MonthFirst,
}

/// <summary>
/// Reads a source's dates in any spelling: ISO 8601, RFC 2822, the output of <c>date</c>, month names, digits with any
/// separator, epoch seconds and a spreadsheet's day numbers. A time with no zone is UTC. What is no date gives null.
/// </summary>
internal static partial class SourceDates
{
    /// <summary>The starts of each month's name in English, German, French, Spanish, Italian, Portuguese and Dutch.</summary>
    private static readonly string[][] Months =
    [
        ["jan", "jän", "ene", "gen"], ["feb", "fév", "fev"], ["mar", "mär", "mrz", "mrt", "maa"], ["apr", "avr", "abr"], ["may", "mai", "mag", "mei"], ["jun", "juin", "giu"],
        ["jul", "juil", "lug"], ["aug", "aoû", "aou", "ago"], ["sep", "set"], ["oct", "okt", "ott", "out"], ["nov"], ["dec", "dez", "déc", "dic"],
    ];

    /// <summary>Minutes east of UTC. IST is left out, since it names three zones.</summary>
    private static readonly Dictionary<string, int> Zones = new(StringComparer.OrdinalIgnoreCase)
    {
        ["Z"] = 0,
        ["UT"] = 0,
        ["UTC"] = 0,
        ["GMT"] = 0,
        ["WET"] = 0,
        ["WEST"] = 60,
        ["BST"] = 60,
        ["CET"] = 60,
        ["MEZ"] = 60,
        ["CEST"] = 120,
        ["MESZ"] = 120,
        ["EET"] = 120,
        ["EEST"] = 180,
        ["MSK"] = 180,
        ["SGT"] = 480,
        ["HKT"] = 480,
        ["AWST"] = 480,
        ["JST"] = 540,
        ["KST"] = 540,
        ["ACST"] = 570,
        ["AEST"] = 600,
        ["AEDT"] = 660,
        ["NZST"] = 720,
        ["NZDT"] = 780,
        ["BRT"] = -180,
        ["EDT"] = -240,
        ["EST"] = -300,
        ["CDT"] = -300,
        ["CST"] = -360,
        ["MDT"] = -360,
        ["MST"] = -420,
        ["PDT"] = -420,
        ["PST"] = -480,
        ["AKDT"] = -480,
        ["AKST"] = -540,
        ["HST"] = -600,
    };

    private static readonly AsyncLocal<Reading?> Current = new();

    /// <summary>The instant that a text names. A bare date is its midnight in UTC.</summary>
    public static DateTimeOffset? Instant(string? text) => Parse(text) is { } time ? DateTimeOffset.FromUnixTimeMilliseconds(time.ToUnixTimeMilliseconds()) : null;

    /// <summary>The day that a text names, in the zone it was written in.</summary>
    public static DateOnly? Date(string? text) => Parse(text) is { } time ? DateOnly.FromDateTime(time.DateTime) : null;

    /// <summary>
    /// Reads one source with one order of day and month. With no order given, a date such as <c>25/04/2027</c> anywhere in
    /// the source decides it, and the source is read again. Where nothing decides it, this refuses to guess.
    /// </summary>
    public static T InOneOrder<T>(DateOrder? order, Func<T> read)
    {
        var (outer, reading) = (Current.Value, new Reading(order));
        Current.Value = reading;
        try
        {
            var result = read();
            return reading.Unclear is null ? result
                : reading.Seen.Count == 1 ? InOneOrder(reading.Seen.First(), read)
                : throw LaneException.Invalid(
                    "ambiguous_date", $"In the date '{reading.Unclear}', day and month can't be told apart.", "Add --date-order dmy if the day comes first, or --date-order mdy if the month does.");
        }
        finally
        {
            Current.Value = outer;
        }
    }

    private static DateTimeOffset? Parse(string? text)
    {
        text = text?.Trim();
        if (text is not { Length: >= 5 and <= 100 })
        {
            return null;
        }

        if (text is [_, _, _, _, '-', _, _, '-', _, _, 'T', .., 'Z'] && DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, out var usual))
        {
            return usual;
        }

        try
        {
            text = Compact().Replace(text, found => $"{found.Groups[1]}-{found.Groups[2]}-{found.Groups[3]} " + (found.Groups[4].Success ? $"{found.Groups[4]}:{found.Groups[5]}:{found.Groups[6].Value.PadLeft(2, '0')}" : ""));
            return decimal.TryParse(text.TrimStart('@'), NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out var count) ? FromCount(count) : FromWords(text);
        }
        catch (ArgumentException)
        {
            // No such day, hour or zone.
            return null;
        }
    }

    private static DateTimeOffset? FromCount(decimal count) => count switch
    {
        >= 25_569 and < 73_051 => DateTimeOffset.FromUnixTimeSeconds((long)Math.Round((count - 25_569) * 86_400)),
        >= 100_000_000 and < 10_000_000_000 => DateTimeOffset.FromUnixTimeMilliseconds((long)(count * 1000)),
        >= 100_000_000_000 and < 10_000_000_000_000 => DateTimeOffset.FromUnixTimeMilliseconds((long)count),
        _ => null,
    };

    private static DateTimeOffset? FromWords(string text)
    {
        var rest = Remark().Replace(text, " ");
        var (clock, offset) = (TimeSpan.Zero, (TimeSpan?)null);
        if (Clock().Match(rest) is { Success: true } time)
        {
            int Part(string name) => time.Groups[name].Success ? int.Parse(time.Groups[name].ValueSpan) : 0;
            var hour = time.Groups["half"].Value.ToLowerInvariant() switch { "a" when Part("h") == 12 => 0, "p" when Part("h") < 12 => Part("h") + 12, _ => Part("h") };
            clock = new TimeOnly(hour, Part("m"), Math.Min(Part("s"), 59), int.Parse(time.Groups["f"].Value.PadRight(3, '0')[..3])).ToTimeSpan();
            offset = time.Groups["sign"].Success ? new TimeSpan(Part("zh"), Part("zm"), 0) * (time.Groups["sign"].Value == "+" ? 1 : -1) : null;
            rest = rest.Remove(time.Index, time.Length).Insert(time.Index, " ");
        }

        if (offset is null && LastOffset().Match(rest) is { Success: true } last)
        {
            // Git puts the zone after the year.
            offset = new TimeSpan(int.Parse(last.Groups[2].ValueSpan), int.Parse(last.Groups[3].ValueSpan), 0) * (last.Groups[1].Value == "+" ? 1 : -1);
            rest = rest[..last.Index];
        }

        var (numbers, month, unknown) = (new List<string>(), 0, 0);
        foreach (var word in Word().Matches(rest).Select(found => found.Value.ToLowerInvariant()))
        {
            if (char.IsAsciiDigit(word[0]))
            {
                numbers.Add(word);
            }
            else if (Zones.TryGetValue(word, out var minutes))
            {
                offset ??= TimeSpan.FromMinutes(minutes);
            }
            else if (Array.FindIndex(Months, starts => starts.Any(start => word.StartsWith(start, StringComparison.Ordinal))) is >= 0 and var index)
            {
                // The last one counts, since "mar" is also a weekday.
                month = index + 1;
            }
            else if (word is not ("t" or "st" or "nd" or "rd" or "th" or "at" or "of" or "de" or "年" or "月" or "日") && (++unknown > 1 || numbers.Count > 0 && !IsWeekday(word)))
            {
                // One word may lead, which is a weekday in some language. Any other could be a zone, or change the meaning.
                return null;
            }
        }

        return DayOf(numbers, month, rest, text) is { } day ? new DateTimeOffset(day.ToDateTime(TimeOnly.MinValue) + clock, offset ?? TimeSpan.Zero) : null;
    }

    private static bool IsWeekday(string word) => word.Length >= 3 && Enum.GetNames<DayOfWeek>().Any(day => day.StartsWith(word, StringComparison.OrdinalIgnoreCase));

    private static DateOnly? DayOf(List<string> numbers, int month, string dayText, string whole)
    {
        static int Year(string digits) => int.Parse(digits) is var year && digits.Length == 4 ? year : year + (year < 69 ? 2000 : 1900);
        return (month, numbers) switch
        {
            ( > 0, [{ Length: 4 } year, { Length: <= 2 } day]) => new DateOnly(Year(year), month, int.Parse(day)),
            ( > 0, [{ Length: <= 2 } day, { Length: 2 or 4 } year]) => new DateOnly(Year(year), month, int.Parse(day)),
            (0, [{ Length: 4 } year, { Length: <= 2 } middle, { Length: <= 2 } day]) => new DateOnly(Year(year), int.Parse(middle), int.Parse(day)),
            (0, [{ Length: <= 2 } first, { Length: <= 2 } second, { Length: 2 or 4 } year]) => OrderOf(int.Parse(first), int.Parse(second), dayText.Contains('.'), whole) switch
            {
                DateOrder.DayFirst => new DateOnly(Year(year), int.Parse(second), int.Parse(first)),
                DateOrder.MonthFirst => new DateOnly(Year(year), int.Parse(first), int.Parse(second)),
                _ => null,
            },
            _ => null,
        };
    }

    private static DateOrder? OrderOf(int first, int second, bool hasDots, string text)
    {
        var reading = Current.Value ?? new Reading(null);
        if (reading.Order is not null)
        {
            return reading.Order;
        }

        if (first > 12 != second > 12)
        {
            var order = first > 12 ? DateOrder.DayFirst : DateOrder.MonthFirst;
            reading.Seen.Add(order);
            return order;
        }

        // No country writes the month first with dots.
        if (first == second || first > 12 || hasDots)
        {
            return DateOrder.DayFirst;
        }

        reading.Unclear ??= text;
        return null;
    }

    [GeneratedRegex(@"^((?:19|20)[0-9]{2})([01][0-9])([0-3][0-9])(?:$|(?:[Tt_ -]|(?=[0-9]{6}))([0-2][0-9])([0-5][0-9])([0-5][0-9])?(?![0-9]))")]
    private static partial Regex Compact();

    [GeneratedRegex(@"(?<![0-9])(?<h>[0-9]{1,2})(?::(?<m>[0-9]{2})(?::(?<s>[0-9]{2})(?:[.,](?<f>[0-9]+))?)?|(?=\s*[AaPp]\.?[Mm]\b))(?:\s*(?<half>[AaPp])\.?[Mm]\b\.?)?(?:\s*(?:GMT|UTC)?(?<sign>[-+−])(?<zh>[0-9]{1,2}?)(?::?(?<zm>[0-9]{2}))?(?![0-9]))?")]
    private static partial Regex Clock();

    [GeneratedRegex(@" ([-+])([01][0-9])([0-5][0-9])$")]
    private static partial Regex LastOffset();

    [GeneratedRegex(@"\([^()]*\)$|\[[A-Za-z_/]+\]$")]
    private static partial Regex Remark();

    [GeneratedRegex(@"[0-9]+|\p{L}+")]
    private static partial Regex Word();

    /// <summary>What one source has shown of its order of day and month.</summary>
    private sealed record Reading(DateOrder? Order)
    {
        public HashSet<DateOrder> Seen { get; } = [];

        public string? Unclear { get; set; }
    }
}
