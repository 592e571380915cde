using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Sheen.Catalog;

namespace Sheen.Web;

/// <summary>The routes for what the user keeps: tags and indexed folders. They are the only ones that change the catalogue.</summary>
internal sealed class LibraryRoutes(Catalogue catalogue, SoundFinder sounds, BackgroundIndex indexing)
{
    public void Map(IEndpointRouteBuilder api)
    {
        api.MapReading("/tags", ListTags);
        api.MapPost("/tags", Writing(Tag));
        api.MapPost("/roots", Writing(AddRoot));
        api.MapDelete("/roots", Writing(RemoveRoot));
    }

    /// <summary>
    /// Browsers name the origin of every request that writes, and <see cref="RequestGuard"/> has refused any foreign one.
    /// </summary>
    private RequestDelegate Writing(RequestDelegate route) => context =>
        context.Request.Headers.Origin.Count == 0
            ? throw new ApiException(StatusCodes.Status403Forbidden, "only Sheen's own page may do this")
        : catalogue.IsReadOnly ? throw new ApiException(StatusCodes.Status409Conflict, "this catalogue may only be read")
        : route(context);

    private Task ListTags(HttpContext context) => JsonReply.Send(context, json =>
        json.WriteObjects("tags", catalogue.Read(TagStore.Count), tag =>
        {
            json.WriteString("tag", tag.Tag);
            json.WriteNumber("sounds", tag.Sounds);
        }));

    private Task Tag(HttpContext context)
    {
        var parameters = new Parameters(context);
        List<Sound> chosen = parameters.Sounds(sounds.Find);
        IReadOnlyList<Sound> tagged = chosen.Exists(sound => sound.TemporaryName is not null)
            ? throw new QueryException("only sounds in the catalogue can have tags")
            : catalogue.TagSounds(chosen, parameters.Texts("add"), parameters.Texts("remove"));
        return JsonReply.Send(context, json => json.WriteObjects("sounds", tagged, json.WriteSound));
    }

    private Task AddRoot(HttpContext context)
    {
        string path = (new Parameters(context).Text("path") ?? "").Trim().Trim('"');
        path = path is ['~'] or ['~', '/' or '\\', ..] ? Environment.GetFolderPath(Environment.SpecialFolder.UserProfile) + path[1..]
            : path;
        if (!Path.IsPathFullyQualified(path) || !Directory.Exists(path))
        {
            throw new QueryException($"there is no folder '{path}'; give its full path");
        }

        string folder = Folders.Canonical(path);
        indexing.Add(folder);
        return JsonReply.Send(context, json => json.WriteString("path", Folders.Closed(folder)), StatusCodes.Status202Accepted);
    }

    private async Task RemoveRoot(HttpContext context)
    {
        string root = new Parameters(context).Text("path") is string path && catalogue.IndexedPaths.Contains(path) ? path
            : throw new ApiException(StatusCodes.Status404NotFound, "that is not one of the indexed folders");
        await indexing.Forget(root);
        await JsonReply.Send(context, json => json.WriteString("path", root));
    }
}
