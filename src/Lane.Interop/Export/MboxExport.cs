using System.Text;
using Lane.Indexing;

namespace Lane.Interop.Export;

/// <summary>Writes a mail for each task and a reply for each comment, so that a mail program shows each task as a thread.</summary>
internal sealed class MboxExport(IExportTarget target) : ExportWriter(target)
{
    /// <summary>A domain that is reserved never to exist.</summary>
    private const string Domain = "lane.invalid";

    public override IReadOnlyList<TaskItem> Begin(Snapshot board, IReadOnlyList<TaskItem> tasks) => tasks;

    public override void Write(ExportedTask task)
    {
        var item = task.Item;
        var (subject, thread) = ($"[lane:{item.Handle}] {item.Title}", $"<{item.Id}@{Domain}>");
        string IdOf(string comment) => $"<{string.Concat(comment.Where(char.IsAsciiLetterOrDigit))}.{item.Id}@{Domain}>";

        Head(item.Author, item.Created, subject, thread, []);
        var text = $"{string.Concat(task.Facts().Select(fact => $"{fact.Name}: {fact.Value}\n"))}\n{task.Document.Body}";
        if (task.AttachmentNames.Any())
        {
            const string Boundary = "--=_part";
            Text.WriteLine($"Content-Type: multipart/mixed; boundary=\"{Boundary[2..]}\"\n\n{Boundary}");
            Part(text, mayBePlain: !text.Contains(Boundary, StringComparison.Ordinal));
            foreach (var (name, content) in task.Attachments)
            {
                Text.WriteLine($"{Boundary}\nContent-Type: application/octet-stream\nContent-Disposition: attachment;\n filename*=UTF-8''{Uri.EscapeDataString(name)}");
                Base64(content);
            }

            Text.WriteLine($"{Boundary}--");
        }
        else
        {
            Part(text, mayBePlain: true);
        }

        Text.WriteLine();
        foreach (var (comment, _) in task.Comments)
        {
            Head(comment.Author, comment.Created, "Re: " + subject, IdOf(comment.Id), comment.ReplyTo is null ? [thread] : [thread, IdOf(comment.ReplyTo)]);
            Part(comment.Body, mayBePlain: true);
            Text.WriteLine();
        }
    }

    /// <summary>Text for a header. Anything but plain ASCII is encoded, so that no line break in it can start another header.</summary>
    private static string Encode(string text, bool isName)
    {
        text = string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c));
        return Ascii.IsValid(text) && text.Length < 900 && !text.Contains("=?", StringComparison.Ordinal)
            ? isName ? $"\"{text.Replace("\\", "\\\\", StringComparison.Ordinal).Replace("\"", "\\\"", StringComparison.Ordinal)}\"" : text
            : string.Join("\n ", text.EnumerateRunes().Chunk(isName ? 200 : 10).Select(runes => $"=?UTF-8?B?{Convert.ToBase64String(Encoding.UTF8.GetBytes(string.Concat(runes)))}?="));
    }

    private void Head(string? author, DateTimeOffset time, string subject, string id, string[] answers)
    {
        author = string.IsNullOrWhiteSpace(author) ? "unknown" : author;
        var (name, address) = author.Split('<', '>') is [var before, var inside, ""] && inside.Split('@') is [[_, ..], [_, ..]] && inside.All(c => char.IsAsciiLetterOrDigit(c) || "@.+-_".Contains(c))
            ? (before.Trim(), inside)
            : (author, $"nobody@{Domain}");
        var utc = time.UtcDateTime;
        Text.WriteLine($"From {address} {utc:ddd MMM} {utc.Day,2} {utc:HH:mm:ss yyyy}\nFrom: {Encode(name, isName: true)} <{address}>\nDate: {utc:ddd, dd MMM yyyy HH:mm:ss} +0000");
        Text.WriteLine($"Subject: {Encode(subject, isName: false)}\nMessage-ID: {id}\nMIME-Version: 1.0");
        Text.Write(answers.Length == 0 ? "" : $"In-Reply-To: {answers[^1]}\nReferences: {string.Join(' ', answers)}\n");
    }

    /// <summary>Programs disagree on how a line that starts with "From " is escaped, so text with one is encoded instead.</summary>
    private void Part(string text, bool mayBePlain)
    {
        text = text.ReplaceLineEndings("\n").TrimEnd('\n') + "\n";
        Text.WriteLine("Content-Type: text/plain; charset=UTF-8");
        if (mayBePlain && text.Split('\n').All(line => Encoding.UTF8.GetByteCount(line) < 998 && !line.TrimStart('>').StartsWith("From ", StringComparison.Ordinal) && !line.Any(c => char.IsControl(c) && c != '\t')))
        {
            Text.Write($"Content-Transfer-Encoding: 8bit\n\n{text}");
        }
        else
        {
            Base64(Encoding.UTF8.GetBytes(text));
        }
    }

    private void Base64(byte[] content)
    {
        Text.WriteLine("Content-Transfer-Encoding: base64\n");
        foreach (var line in content.Chunk(57))
        {
            Text.WriteLine(Convert.ToBase64String(line));
        }
    }
}
