namespace Lane.Tui.Live;

/// <summary>What a person typed and the board doesn't have yet. Each text is a file, so it outlasts a refusal, a quit and a kill.</summary>
internal sealed class TypedTexts(string folder)
{
    private readonly List<TypedText> opened = [];
    private readonly HashSet<TypedText> byProducts = [];

    /// <summary>The texts of this session that are still not on the board.</summary>
    public IEnumerable<TypedText> Unsaved => opened.Where(text => text.Text != "").Except(byProducts);

    /// <summary>The text that was last left for a purpose, or else an empty one. No one else gets it until it is released.</summary>
    /// <param name="purpose">What it is for.</param>
    /// <param name="isByProduct">Whether it only serves another text, and was not typed.</param>
    public TypedText Open(string purpose, bool isByProduct = false)
    {
        var start = Path.Combine(folder, Ids.Derive(purpose));
        var text = opened.FindLast(other => !other.IsInUse && other.Text != "" && other.Path.StartsWith(start, StringComparison.Ordinal));
        if (text is null)
        {
            opened.Add(text = LeftEarlier(Path.GetFileName(start)) ?? new($"{start}-{Ids.New()}.md", ""));
        }

        byProducts.UnionWith(isByProduct ? [text] : []);
        text.IsInUse = true;
        return text;
    }

    private TypedText? LeftEarlier(string start)
    {
        try
        {
            var files = Directory.Exists(folder) ? Directory.GetFiles(folder, start + "-*.md") : [];
            return files.Except(opened.Select(text => text.Path)).MaxBy(File.GetLastWriteTimeUtc) is { } path ? new(path, Documents.TextDecoder.Decode(File.ReadAllBytes(path))) : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}

/// <summary>One of the <see cref="TypedTexts"/>.</summary>
internal sealed class TypedText(string path, string text)
{
    public string Path => path;

    public string Text { get; private set; } = text;

    public bool IsInUse { get; set; }

    /// <summary>False if the file could not be written, so that the text is only in memory.</summary>
    public bool IsOnDisk { get; private set; } = true;

    /// <summary>Stores the text, or with none removes the file.</summary>
    public void Keep(string now)
    {
        Text = string.IsNullOrWhiteSpace(now) ? "" : now;
        try
        {
            if (Text == "")
            {
                File.Delete(path);
            }
            else
            {
                Directory.CreateDirectory(System.IO.Path.GetDirectoryName(path)!);
                File.WriteAllText(path + ".new", Text);
                File.Move(path + ".new", path, overwrite: true);
            }

            IsOnDisk = true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            IsOnDisk = false;
        }
    }

    public void Release() => IsInUse = false;
}
