namespace Lane.Documents;

/// <summary>A file can't be understood. Whoever knows the file's name turns this into a <see cref="LaneException"/>.</summary>
internal sealed class DocumentException(string reason, int? line = null) : Exception(line is null ? reason : $"line {line}: {reason}");
