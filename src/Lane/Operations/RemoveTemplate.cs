namespace Lane;

/// <summary>Removes one of the board's templates, with its files. A built-in one of the same name then applies again.</summary>
/// <param name="name">Its name.</param>
public sealed class RemoveTemplate(string name) : Operation
{
    internal override string Name => "template";

    internal override void Apply(Draft draft)
    {
        draft.RequireRole(AgentAction.Configure);
        var template = (draft.Template(name) ?? throw Templates.NotFound(draft.Board, name)).ToTemplate();
        if (template.IsBuiltIn)
        {
            throw LaneException.Refused("built_in", $"The template '{template.Name}' comes with lane, so it can't be removed.", $"Put your own in its place with: lane template save {template.Name} FILE");
        }

        var user = Recurrences.All(draft.Board).FirstOrDefault(recurrence => recurrence.IsReadable && Names.Same(recurrence.Template, template.Name) && draft.Has(BoardPaths.Recurrence(recurrence.Name)));
        if (user is not null && BuiltInTemplates.Find(template.Name) is null)
        {
            throw LaneException.Refused("template_in_use", $"The recurrence '{user.Name}' uses the template '{template.Name}'.", $"Give it another first, or none: lane recur set {user.Name} --template ''");
        }

        draft.FilesIn(BoardPaths.TemplateFolder(template.Name)).ForEach(path => draft.Write(path, null));
        draft.Note(null, Name, $"removed {template.Name}");
        draft.Report = template;
    }
}
