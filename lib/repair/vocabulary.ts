// The built-in words: those that tools use for the same thing, and others that are too common to be taken for typos.

import { once } from "../grammar/once.js";
import * as COST from "./costs.js";

/** Each row holds words for one thing. A word may stand in several rows, which does not relate those rows. */
const SYNONYMS = [
  // Actions.
  "list,ls",
  "show,get,view,describe,info,inspect,display,detail,read,print",
  "create,new,add,make,mk",
  "delete,remove,rm,del,destroy,drop,erase,terminate",
  "add,install",
  "remove,rm,uninstall",
  "edit,update,modify,change,set",
  "search,find,grep,lookup",
  "rename,move,mv",
  "copy,cp,duplicate,clone",
  "clean,clear,purge,flush,prune",
  "exec,execute",
  "start,boot",
  "stop,halt,shutdown",
  "restart,reboot",
  "init,initialize,initialise,setup",
  "login,signin,authenticate",
  "logout,signout",
  "done,complete,finish,close,resolve",
  "check,validate,verify",
  "cancel,abort",
  "attach,mount",
  "detach,unmount",
  "build,compile",
  // Things.
  "config,configuration,conf,cfg,setting",
  "database,db",
  "directory,dir,folder",
  "environment,env",
  "machine,vm,instance,server",
  "volume,vol,disk",
  "repository,repo",
  "package,pkg",
  "application,app",
  "user,username,account",
  "ticket,issue",
  "task,todo",
  "tag,label",
  "id,number",
  "name,title",
  "message,msg,text,body,content,comment",
  "description,desc,body,detail",
  "status,state",
  "query,term,pattern,keyword",
  "password,passwd,pass",
  "url,uri",
  "host,hostname",
  "file,path,filename",
  "input,in,source,src,from",
  "output,out,outfile,outdir,destination,dest,target,to",
  // Ways to act.
  "format,fmt",
  "type,kind",
  "limit,max,count,top",
  "sort,order,sortby,orderby",
  "force,yes,noconfirm",
  "force,overwrite",
  "quiet,silent",
  "recursive,recurse",
  "dryrun,dry,simulate,preview,noop",
  "exclude,ignore,skip",
  "no,skip,without,disable",
  "jobs,parallel,concurrency,threads,workers",
  "follow,watch",
  "lines,tail",
  "due,deadline",
  "since,after",
  "until,before",
  "memory,mem,ram",
  "cpu,core,vcpu",
  "dev,development",
  "prod,production",
  "color,colour",
  "yaml,yml",
  "jpeg,jpg",
  "markdown,md",
  "text,txt,plain",
];

/** Words that some tools use for the same thing, and others for different things. */
const RELATED = [
  "list,ls,get,show",
  "show,info,status,cat",
  "update,upgrade",
  "run,exec,execute",
  "download,fetch,pull",
  "create,new,init",
  "create,launch,provision",
  "start,launch,run,up,poweron",
  "stop,kill,down,poweroff",
  "publish,release,upload,push",
  "export,dump,save",
  "import,load",
  "search,query",
  "login,auth",
  "format,type,to,as",
  "yes,confirm",
  "set,add,put",
  "get,fetch,download",
  "input,file,path,from",
  "limit,lines,last,first,number,num",
  "verbose,debug",
];

/** The long names for which a letter stands by custom. */
const LETTERS = [
  "a,all",
  "c,config",
  "d,description,database,dir",
  "e,env",
  "f,force,file,follow,format",
  "g,global",
  "h,height,host",
  "i,input",
  "j,jobs",
  "l,label,limit",
  "m,message",
  "n,name,limit,lines,count,num",
  "o,output",
  "p,port,priority",
  "q,quiet",
  "r,recursive",
  "t,tag,title,type",
  "u,user,username",
  "v,verbose",
  "w,width,watch",
  "y,yes,force",
];

/** Words that have a meaning of their own, and no other word for it. */
const OTHERS = [
  "apply,archive,assign,backup,commit,deploy,diff,enable,lock,log,merge,open,pause,reload,reset,restore,resume,revert",
  "rollback,sync,test,delay,filter,interval,offset,page,proxy,region,size,timeout,version",
];

/** Words that turn what follows them into its opposite: `--skip tests` does not ask for `--tests`. */
const NEGATIVE = /^(no[nt]?|un.*|without|except|exclude|ignore|skip|omit|hide|disable|remove|delete|drop|strip)$/;

/** Words that widen or narrow a name: `deleteall` is not `delete all`, nor `--envfile` an `--env` with a value. */
const QUALIFIER = /^(all|any|only|files?|dirs?|path|names?|ids?|type|level|users?)$/i;

/** Names for an option whose value picks one of several ways, as `--format json` does. */
const SELECTOR = /^(o|f|format|fmt|output|out|as|to|type|kind|mode|style|level|status|state|scope|sort|order)$/;

const rowsOf = (rows: readonly string[]): string[][] => rows.map((row) => row.split(","));
const tables = once(() => ({ synonyms: rowsOf(SYNONYMS), related: rowsOf(RELATED), letters: rowsOf(LETTERS) }));

/** Every built-in word. */
export const commonWords = once(() => new Set([...SYNONYMS, ...RELATED, ...OTHERS].join().split(",")));

/** The words that `word` may stand for, each with the cost of that guess. The dearer come first. */
export function synonymsOf(word: string): [string, number][] {
  const { synonyms, related, letters } = tables();
  const priced = (rows: string[][], cost: number): [string, number][] =>
    rows.flat().map((other): [string, number] => [other, cost]);
  const hasWord = (row: string[]): boolean => row.includes(word);
  if (word.length === 1) {
    const names = letters.filter(hasWord).flat();
    const others = synonyms.filter((row) => row.some((one) => names.includes(one)));
    return [...priced(others, COST.RELATED + COST.WEAK), ...priced([names], COST.RELATED)];
  }
  return [...priced(related.filter(hasWord), COST.RELATED), ...priced(synonyms.filter(hasWord), COST.SYNONYM)];
}

export function isNegative(word: string): boolean {
  return NEGATIVE.test(word);
}

export function isQualifier(word: string): boolean {
  return QUALIFIER.test(word);
}

export function isSelector(word: string): boolean {
  return SELECTOR.test(word);
}
