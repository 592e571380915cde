using System.Text.Json;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Sheen.Catalog;

namespace Sheen.Web;

/// <summary>The routes about the catalogue as a whole.</summary>
internal sealed class CatalogueRoutes(Catalogue catalogue, SoundFinder sounds, BackgroundIndex indexing)
{
    private const int DefaultRows = 100;
    private const int MostRows = 1000;
    private const int MostPoints = 200_000;
    private const int MostProblems = 20;

    public void Map(IEndpointRouteBuilder api)
    {
        api.MapReading("/catalogue", Status);
        api.MapReading("/folders", ListFolders);
        api.MapReading("/sounds", Search);
        api.MapReading("/points", Points);
    }

    private Task Status(HttpContext context) => JsonReply.Send(context, json =>
    {
        // In this order, so that a reply which says that indexing is over also counts all that it stored.
        WriteIndexing(json);
        json.WriteNumber("revision", catalogue.Revision);
        SearchResult readable = catalogue.Search(new SoundQuery { Limit = 0, Shown = Schema.Groups }, context.RequestAborted);
        json.WriteNumber("sounds", readable.Total);
        json.WriteNumber("outdated", readable.Outdated);
        json.WriteNumber("failed", catalogue.Search(new SoundQuery { Limit = 0, Failed = true }, context.RequestAborted).Total);
        json.WriteNumber("max_upload_bytes", SoundRoutes.MaxUploadBytes);
        json.WriteBoolean("read_only", catalogue.IsReadOnly);
        json.WriteStrings("roots", catalogue.IndexedPaths.Where(Path.EndsInDirectorySeparator));
        json.WriteStrings("kinds", Quantity.Kind.Words!);
        json.WriteStrings("keys", MusicalNames.Keys);
        json.WriteStrings("scales", Quantity.Scales.Select(scale => scale.Name));
        json.WriteObjects("columns", Quantity.All.Where(column => column.Words is null), column =>
        {
            json.WriteString("name", column.Name);
            json.WriteString("label", column.Label);
            json.WriteString("unit", column.Unit);
            json.WriteNumber("decimals", column.Decimals);
            json.WriteString("meaning", column.Meaning);
        });
    });

    private void WriteIndexing(Utf8JsonWriter json)
    {
        json.WriteStartObject("indexing");
        json.WriteBoolean("running", indexing.IsRunning);
        IndexReport report = indexing.Report;
        json.WriteNumber("done", report.Done);
        json.WriteNumber("pending", report.Pending);
        json.WriteString("error", indexing.Error);
        json.WriteObjects("problems", report.Problems.Take(MostProblems), problem =>
        {
            json.WriteString("path", problem.Path);
            json.WriteString("message", problem.Message);
        });
        json.WriteEndObject();
    }

    private Task ListFolders(HttpContext context) => JsonReply.Send(context, json =>
        json.WriteObjects("folders", catalogue.Read(Folders.Count), folder =>
        {
            json.WriteString("path", folder.Path);
            json.WriteString("label", folder.Label);
            json.WriteNumber("sounds", folder.Sounds);
        }));

    private Task Search(HttpContext context)
    {
        var parameters = new Parameters(context);
        int offset = parameters.Count("offset", 0, int.MaxValue) ?? 0, limit = parameters.Count("limit", 0, MostRows) ?? DefaultRows;
        SearchResult result = catalogue.Search(parameters.Search(sounds) with { Offset = offset, Limit = limit }, context.RequestAborted);
        return JsonReply.Send(context, json =>
        {
            json.WriteNumber("total", result.Total);
            json.WriteObjects("sounds", result.Sounds, json.WriteSound);
        });
    }

    private Task Points(HttpContext context)
    {
        var parameters = new Parameters(context);
        Quantity[] columns = [.. (parameters.Text("columns") ?? Quantity.Brightness.Name).Split(',').Select(Quantity.Named).Distinct()];
        int limit = parameters.Count("limit", 1, MostPoints) ?? MostPoints;
        SoundQuery query = parameters.Search(sounds) with { Limit = limit };
        PointSet points = catalogue.Read(database => PointSet.Of(database, query, columns, context.RequestAborted));

        int total = points.Ids.Count, kept = Math.Min(total, limit);
        int[] evenlyPicked = [.. Enumerable.Range(0, kept).Select(i => (int)((long)i * total / kept))];
        return JsonReply.Send(context, json =>
        {
            json.WriteNumber("total", total);
            json.WriteStrings("ids", evenlyPicked.Select(i => points.Ids[i].ToString()));
            json.WriteStartObject("values");
            foreach (var (column, values) in columns.Zip(points.Values))
            {
                json.WriteNumbers(column.Name, evenlyPicked.Select(i => (double)values[i]));
            }

            json.WriteEndObject();
        });
    }
}
